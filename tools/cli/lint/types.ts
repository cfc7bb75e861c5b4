/** What the type checker knows of an expression, in the terms of hardware. */
import { bare, isInlineFunction, walk } from "./syntax.ts";
import {
  type Call,
  type Expression,
  type Node,
  type Parameter,
  type Program,
  type SourceFile,
  type Type,
  type TypeChecker,
  type TypeSymbol,
  ts,
} from "./typescript.ts";

const SIGNAL_FILE = /lang\/signal(\.d)?\.ts$/;
const NULLISH = ts.TypeFlags.Undefined | ts.TypeFlags.Null | ts.TypeFlags.Void;

export class Types {
  readonly checker: TypeChecker;
  /** The hdl/ folder of each copy of posedge that the files import. */
  readonly #ownFolders: readonly string[];
  readonly #files: readonly SourceFile[];
  #calls: Map<Node, Call[]> | undefined;
  readonly #inferring = new Set<Node>();

  constructor(program: Program, files: readonly SourceFile[]) {
    this.checker = program.getTypeChecker();
    this.#files = files;
    this.#ownFolders = program
      .getSourceFiles()
      .flatMap(({ fileName }) => (SIGNAL_FILE.test(fileName) ? [fileName.replace(SIGNAL_FILE, "")] : []));
  }

  /** Each type that the expression may have. */
  of(expression: Expression): readonly Type[] {
    let type = this.checker.getTypeAtLocation(expression);
    // TypeScript knows that a signal is always true, so after `if (a)` or `a !== 0` it may take `a` for impossible.
    const symbol = type.flags & ts.TypeFlags.Never ? this.symbolOf(expression) : undefined;
    if (symbol) type = this.checker.getTypeOfSymbol(symbol);
    const types =
      type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never)
        ? (this.#inferred(bare(expression)) ?? [type])
        : [type];
    return types.flatMap((each) => this.alternatives(each));
  }

  alternatives(type: Type): readonly Type[] {
    const known =
      type.flags & ts.TypeFlags.Instantiable ? (this.checker.getBaseConstraintOfType(type) ?? type) : type;
    return known.isUnion() ? known.types : [known];
  }

  /** The types that the expression may have, leaving out `undefined` and `null`. */
  present(expression: Expression): readonly Type[] {
    return this.of(expression).filter((type) => !(type.flags & NULLISH));
  }

  /** The path within hdl/ of the file that declares this, if that is one of posedge's. */
  home(declaration: Node | undefined): string | undefined {
    const file = declaration?.getSourceFile().fileName ?? "";
    const folder = this.#ownFolders.find((own) => file.startsWith(own));
    return folder === undefined ? undefined : file.slice(folder.length).replace(/(\.d)?\.ts$/, "");
  }

  /** Whether the type has a member of this name from posedge. */
  has(type: Type, member: string): boolean {
    return this.home(type.getProperty(member)?.declarations?.[0]) !== undefined;
  }

  /** Whether `assign` or `next` works on it. Any signal has both, to say why they do not. */
  isDrivenBy(type: Type, method: string): boolean {
    return /^lang\/(driven|shaped-types)$/.test(this.home(type.getProperty(method)?.declarations?.[0]) ?? "");
  }

  isSignalType = (type: Type): boolean => this.has(type, "hasWidth");

  /** A signal, its `.signed`, a bundle, or a `mux` of numbers. */
  isHardwareType = (type: Type): boolean =>
    this.isSignalType(type) ||
    this.has(type, "unsized") ||
    this.home(type.getProperty("shape")?.declarations?.[0]) === "lang/shaped-types" ||
    (type.symbol?.name === "Signed" && this.has(type, "lt"));

  /** Whether it is hardware whenever it is there at all. */
  isHardware(expression: Expression): boolean {
    const types = this.present(expression);
    return types.length > 0 && types.every(this.isHardwareType);
  }

  isAll(expression: Expression, flags: number): boolean {
    const types = this.present(expression);
    return types.length > 0 && types.every((type) => type.flags & flags);
  }

  /** A signal's width, if that is a literal in its type. */
  widthOf(expression: Expression): number | undefined {
    const [type, other] = this.present(expression);
    const marker = other ? undefined : type?.getProperty("hasWidth");
    const method = marker && this.checker.getNonNullableType(this.checker.getTypeOfSymbol(marker));
    const [parameter] = method?.getCallSignatures()[0]?.parameters ?? [];
    const width = parameter && this.checker.getTypeOfSymbol(parameter);
    return width?.isNumberLiteral() ? width.value : undefined;
  }

  /** Where in hdl/ the function that is called comes from, such as "lang/control". */
  homeOfCallee(call: Call): string | undefined {
    return this.home(this.present(call.expression)[0]?.getCallSignatures()[0]?.declaration);
  }

  /** The symbol that a node names, followed through imports. */
  symbolOf(node: Node): TypeSymbol | undefined {
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  declarationOf(node: Node): Node | undefined {
    const symbol = this.symbolOf(node);
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  /** What a `const` stands for, or else the expression itself. */
  definitionOf(expression: Expression): Expression {
    let found = bare(expression);
    for (const seen = new Set<Node>(); ts.isIdentifier(found) && !seen.has(found); ) {
      seen.add(found);
      const declaration = this.declarationOf(found);
      if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) break;
      if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) found = bare(declaration.initializer);
    }
    return found;
  }

  #member(owners: readonly Type[] | undefined, name: string): Type[] | undefined {
    const members = owners?.map((owner) => owner.getProperty(name));
    if (!members?.length || members.includes(undefined)) return undefined;
    return members.map((member) => this.checker.getTypeOfSymbol(member as TypeSymbol));
  }

  /** JavaScript's parameters have no types, so they take those of the arguments that they are given. */
  #inferred(expression: Expression): readonly Type[] | undefined {
    if (this.#inferring.has(expression) || this.#inferring.size > 50) return undefined;
    this.#inferring.add(expression);
    try {
      if (ts.isPropertyAccessExpression(expression))
        return this.#member(this.present(expression.expression), expression.name.text);
      if (ts.isCallExpression(expression)) {
        const [only, other] = this.present(expression.expression)[0]?.getCallSignatures() ?? [];
        return only && !other ? [only.getReturnType()] : undefined;
      }
      if (!ts.isIdentifier(expression)) return undefined;
      const definition = this.definitionOf(expression);
      return definition === expression ? this.#declared(this.declarationOf(expression)) : this.of(definition);
    } finally {
      this.#inferring.delete(expression);
    }
  }

  #declared(declaration: Node | undefined): readonly Type[] | undefined {
    if (declaration && ts.isParameter(declaration)) return this.#argumentTypes(declaration);
    if (!declaration || !ts.isBindingElement(declaration) || !ts.isObjectBindingPattern(declaration.parent))
      return undefined;
    const whole = declaration.parent.parent;
    const owners =
      ts.isVariableDeclaration(whole) && whole.initializer
        ? this.present(whole.initializer)
        : this.#declared(whole);
    return this.#member(owners, (declaration.propertyName ?? declaration.name).getText());
  }

  #argumentTypes(parameter: Parameter): readonly Type[] | undefined {
    const owner = parameter.parent;
    if (parameter.type || parameter.dotDotDotToken) return undefined;
    const calls = this.#allCalls().get(isInlineFunction(owner) ? owner.parent : owner);
    const index = owner.parameters.indexOf(parameter);
    return calls?.flatMap(({ arguments: given }) =>
      given[index] ? this.of(given[index]) : [this.checker.getUndefinedType()],
    );
  }

  /** By the declaration of the name that is called. */
  #allCalls(): Map<Node, Call[]> {
    if (this.#calls) return this.#calls;
    const calls = new Map<Node, Call[]>();
    for (const file of this.#files) {
      walk(file, (node) => {
        if (!ts.isCallExpression(node)) return;
        const callee = this.declarationOf(node.expression);
        if (callee && !calls.get(callee)?.push(node)) calls.set(callee, [node]);
      });
    }
    this.#calls = calls;
    return calls;
  }
}
