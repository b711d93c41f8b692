// The HTML report imports this file, so it must not import any Node code.

/** Normalizes an http or https URL. Any other URL, such as `javascript:`, is unsafe to link and gives `undefined`. */
export function webUrl(url: string | null): string | undefined {
  if (url === null || !/^https?:\/\//iu.test(url) || !URL.canParse(url)) return undefined;
  return new URL(url).href;
}
