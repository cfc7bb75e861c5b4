/** Writes the API reference from the doc comments: a page for each entry point. */
import { relative, sep } from "node:path";
import { ts } from "@ts-morph/common";
import { packageRoot } from "../../catalogue/package.ts";
import { entryPoints, PackageSource } from "../package/entry-points.ts";
import { portFields } from "../package/ports.ts";
import {
  callable,
  docComment,
  isInternal,
  isTypeMachinery,
  type Member,
  oneLine,
  publicMembers,
  signature,
  typesNamed,
} from "./declarations.ts";

export interface Reference {
  /** Markdown, by file name. */
  readonly pages: ReadonlyMap<string, string>;
  /** The exports and methods that have no doc comment. */
  readonly undocumented: readonly string[];
}

/** In the order of the page. A declaration goes under the last heading whose folder holds it. */
const SECTIONS: readonly (readonly [folder: string, heading: string])[] = [
  ["hdl/", "The language"],
  ["hdl/bench/", "Testbenches"],
  ["hdl/bench/contract/", "Contracts"],
  ["hdl/sim/", "Simulation"],
  ["hdl/wave/", "Waves"],
  ["hdl/verilog/", "Verilog"],
  ["modules/", "Modules"],
  ["tools/", "Running and checking"],
];

function declarationsOf(symbol: ts.Symbol): readonly ts.Declaration[] {
  return symbol.declarations?.filter((declaration) => !isInternal(declaration)) ?? [];
}

function sectionOf(symbol: ts.Symbol): string | undefined {
  const file = relative(packageRoot(), declarationsOf(symbol)[0].getSourceFile().fileName);
  return SECTIONS.findLast(([folder]) => file.replaceAll(sep, "/").startsWith(folder))?.[1];
}

function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** An indented paragraph of a comment is a sketch or an example, and must keep its columns. */
function withSketches(comment: string): string {
  return comment
    .split("\n\n")
    .map((paragraph) => (paragraph.startsWith(" ") ? `\`\`\`text\n${paragraph}\n\`\`\`` : paragraph))
    .join("\n\n");
}

function bullet(signatures: readonly string[], comment: string): string {
  const lines = [...signatures.map(code), ...(comment ? [comment.replaceAll("\n", "\n  ")] : [])];
  return `- ${lines.join("\\\n  ")}`;
}

/** Overloads go together, and so do a getter and its setter. */
function byName(members: readonly Member[]): Member[][] {
  const groups = new Map<string | number, Member[]>();
  for (const member of members) {
    const name = member.name?.getText() ?? member.kind;
    groups.set(name, [...(groups.get(name) ?? []), member]);
  }
  return [...groups.values()];
}

class ReferenceWriter {
  readonly undocumented: string[] = [];
  /** Each declaration stands once, on the first page that needs it. */
  readonly #listed = new Set<ts.Symbol>();

  constructor(private readonly source: PackageSource) {}

  page(name: string, exported: readonly ts.Symbol[]): string {
    const symbols = this.#withSupportingTypes(exported).sort((a, b) => a.name.localeCompare(b.name, "en"));
    const sections = SECTIONS.flatMap(([, heading]) => {
      const here = symbols.filter((symbol) => sectionOf(symbol) === heading);
      if (here.length === 0) return [];
      const [own, others] = [true, false].map((is) => here.filter((each) => exported.includes(each) === is));
      return [
        `## ${heading}`,
        ...own.map((symbol) => this.#entry(symbol, true)),
        ...(others.length > 0 ? [`## ${heading}: types that these name`] : []),
        ...others.map((symbol) => this.#entry(symbol, false)),
      ];
    });
    const heading = [
      `# API reference: \`${name}\``,
      "<!-- Made from the doc comments by `npx vitest run tools/scripts/docs/api-reference -u`. -->",
      `Everything that \`${name}\` exports. The types that the exports name are listed after them, but cannot be imported.`,
    ];
    return `${[...heading, ...sections].join("\n\n")}\n`;
  }

  #withSupportingTypes(exported: readonly ts.Symbol[]): ts.Symbol[] {
    const found = new Set(exported);
    // A set's iterator also visits what is added meanwhile.
    for (const symbol of found) {
      const parts = callable(declarationsOf(symbol)).flatMap((each) => this.#partsOf(each));
      for (const name of parts.flatMap(typesNamed)) {
        const type = this.source.resolve(name);
        if (type && declarationsOf(type).length > 0 && !this.#listed.has(type)) found.add(type);
      }
    }
    for (const symbol of found) this.#listed.add(symbol);
    const isShown = (symbol: ts.Symbol): boolean =>
      !declarationsOf(symbol).some((each) => isTypeMachinery(each) || this.#modules(each));
    return [...found].filter((symbol) => exported.includes(symbol) || isShown(symbol));
  }

  #partsOf(declaration: ts.Declaration): ts.Node[] {
    return [declaration, ...(this.#modules(declaration) ? [] : publicMembers(declaration))];
  }

  /** For a piece of hardware, its class and its base classes below `Module`. */
  #modules(declaration: ts.Declaration): ts.ClassDeclaration[] | undefined {
    const [base, ...derived] = ts.isClassDeclaration(declaration) ? this.source.ancestry(declaration) : [];
    return base?.name?.text === "Module" && derived.length > 0 ? derived : undefined;
  }

  #entry(symbol: ts.Symbol, exported: boolean): string {
    const declarations = declarationsOf(symbol);
    const comment = docComment(...declarations);
    if (exported && !comment) this.undocumented.push(symbol.name);
    const signatures = callable(declarations).map(signature);
    const members = declarations.flatMap((declaration) => this.#members(symbol.name, declaration));
    const parts = [
      `### ${symbol.name}`,
      ["```ts fragment", ...signatures, "```"].join("\n"),
      withSketches(comment),
    ];
    return [...parts, members.join("\n")].filter(Boolean).join("\n\n");
  }

  #members(owner: string, declaration: ts.Declaration): string[] {
    const ports = this.#modules(declaration)?.flatMap(portFields);
    if (ports) {
      return ports.map(({ field, definition }) =>
        bullet([`${field.name.getText()} = ${oneLine(definition.getText())}`], docComment(field)),
      );
    }
    return byName(publicMembers(declaration)).map((overloads) => {
      const [first] = overloads;
      const comment = docComment(...overloads);
      const isMethod =
        ts.isMethodDeclaration(first) || ts.isMethodSignature(first) || ts.isGetAccessor(first);
      if (isMethod && !comment) this.undocumented.push(`${owner}.${first.name.getText()}`);
      return bullet(callable(overloads).map(signature), comment);
    });
  }
}

export function apiReference(): Reference {
  const source = new PackageSource();
  const writer = new ReferenceWriter(source);
  const pages = entryPoints().map((entry): [string, string] => [
    `${entry.name.split("/").at(-1)}.md`,
    writer.page(entry.name, source.exportsOf(entry)),
  ]);
  return { pages: new Map(pages), undocumented: writer.undocumented };
}
