const SAMPLES =
  /(?:^|[-_.])(?:fixtures?|examples?|samples?|templates?|demos?|playgrounds?|snapshots?|mocks?|test-?(?:data|cases?)|cases|boilerplates?|scaffolds?|blueprints?|generators|starters?)(?:$|[-_.])/iu;

/** Whether a directory's name says that its files are data for tests or for other projects. */
export function holdsSamples(name: string): boolean {
  return SAMPLES.test(name);
}
