/** Only these become links. */
export function webUrl(url: string | null): string | undefined {
  return url !== null && /^https?:\/\//iu.test(url) && URL.canParse(url) ? new URL(url).href : undefined;
}
