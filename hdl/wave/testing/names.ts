/** The signals that a save file shows. */
export function namesInView(text: string): string[] {
  return text.split(/\r?\n/).flatMap((line) => /^(?:\+\{.*\} )?(\w.*)/.exec(line)?.[1] ?? []);
}

/** The variables of one of our dumps, named as in a save file. */
export function namesInDump(text: string): string[] {
  const [names, path]: string[][] = [[], []];
  for (const words of text.split("\n").map((line) => line.split(" "))) {
    if (words[0] === "$scope") path.push(words[2]);
    if (words[0] === "$upscope") path.pop();
    if (words[0] === "$var") names.push([...path, words.slice(4, -1).join("")].join("."));
  }
  return names;
}
