/** Matches whole names, in which `*` stands for any text and `?` for any one character. */
export function globToRegExp(glob: string): RegExp {
  const literal = glob.replace(/[$()+.[\\\]^{|}]/g, "\\$&");
  return new RegExp(`^${literal.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "su");
}
