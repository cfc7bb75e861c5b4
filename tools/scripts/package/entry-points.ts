/** The package's entry points, and what each exports, read from the source. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ts } from "@ts-morph/common";
import { packageRoot } from "../../catalogue/package.ts";

export interface EntryPoint {
  /** As it is imported: `posedge/library`. */
  readonly name: string;
  /** Its source, from the package's root. */
  readonly file: string;
}

type Exports = Readonly<Record<string, string | { readonly default: string }>>;

export function entryPoints(): EntryPoint[] {
  const { exports } = JSON.parse(readFileSync(join(packageRoot(), "package.json"), "utf8")) as {
    exports: Exports;
  };
  return Object.entries(exports).flatMap(([path, target]) =>
    typeof target === "string"
      ? []
      : { name: `posedge${path.slice(1)}`, file: target.default.replace("./dist/", "").replace(/js$/, "ts") },
  );
}

/** Resolves names in the package's own source. It knows no library, so it cannot check types. */
export class PackageSource {
  readonly #program = ts.createProgram(
    entryPoints().map(({ file }) => join(packageRoot(), file)),
    { noLib: true, types: [], module: ts.ModuleKind.NodeNext, allowImportingTsExtensions: true },
  );
  readonly #checker = this.#program.getTypeChecker();

  exportsOf({ file }: EntryPoint): ts.Symbol[] {
    const source = this.#program.getSourceFile(join(packageRoot(), file)) as ts.SourceFile;
    const module = this.#checker.getSymbolAtLocation(source) as ts.Symbol;
    return this.#checker.getExportsOfModule(module).map((symbol) => this.#original(symbol));
  }

  /** What a name stands for, if the package declares it at the top of a file. */
  resolve(name: ts.Node): ts.Symbol | undefined {
    const found = this.#checker.getSymbolAtLocation(name);
    const symbol = found && this.#original(found);
    const declaration = symbol?.declarations?.[0];
    if (!declaration || !ts.isSourceFile(declaration.parent)) return undefined;
    return this.#program.isSourceFileFromExternalLibrary(declaration.parent) ? undefined : symbol;
  }

  /** A class and those that it extends, the base first. */
  ancestry(declaration: ts.ClassDeclaration): ts.ClassDeclaration[] {
    const extended = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    const base =
      extended && this.resolve(extended.types[0].expression)?.declarations?.find(ts.isClassDeclaration);
    return [...(base ? this.ancestry(base) : []), declaration];
  }

  #original(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }
}
