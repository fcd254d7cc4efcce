/** Matches whole names, in which `*` stands for any text and `?` for any one character. */
export function globToRegExp(glob: string): RegExp {
  const literal = glob.replace(/[$()+.[\\\]^{|}]/g, "\\$&");
  return new RegExp(`^${literal.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "su");
}

/** A set: `[abc]`, `[0-4]`, or with a leading `!` or `^` any other character. */
const CHARACTER_SET = /\[([!^]?)(.[^\]]*)\]/su;

/** Whether a name fits a pattern of `*`, `?` and sets, as the shell and ABC read them. */
export function matcherWithSets(glob: string): (name: string) => boolean {
  // Splitting leaves each plain run followed by a set's mark of negation and its members.
  const parts = glob.split(CHARACTER_SET).map((part, index) => {
    if (index % 3 === 0) return globToRegExp(part).source.slice(1, -1);
    return index % 3 === 1 ? `[${part && "^"}` : `${rangesOf(part)}]`;
  });
  const expression = new RegExp(`^${parts.join("")}$`, "su");
  return (name) => name === glob || expression.test(name);
}

/** A range that runs backwards holds nothing. */
function rangesOf(members: string): string {
  const escaped = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return members.replace(/(.)(?:-(.))?/gsu, (_, first: string, last: string = first) =>
    first <= last ? `${escaped(first)}-${escaped(last)}` : "",
  );
}
