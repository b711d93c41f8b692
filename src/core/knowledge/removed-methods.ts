// The methods that ESLint 8 gives to rules, and that ESLint 9 or 10 has removed.

export const REMOVED_METHODS: Record<"context" | "sourceCode", readonly string[]> = {
  context: `getAllComments getAncestors getComments getCommentsAfter getCommentsBefore getCommentsInside getCwd
    getDeclaredVariables getFilename getFirstToken getFirstTokens getJSDocComment getLastToken getLastTokens
    getNodeByRangeIndex getPhysicalFilename getScope getSource getSourceCode getSourceLines getTokenAfter getTokenBefore
    getTokenByRangeStart getTokens getTokensAfter getTokensBefore getTokensBetween markVariableAsUsed`.split(/\s+/u),
  sourceCode: [
    "getComments",
    "getJSDocComment",
    "getTokenOrCommentAfter",
    "getTokenOrCommentBefore",
    "isSpaceBetweenTokens",
  ],
};
