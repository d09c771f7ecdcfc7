/** The declarations of a program, checked in their order: a name is known from its declaration on. */
import { FunctionDefinition } from '../../runtime/function.ts';
import type { Body, Signature } from '../../runtime/function.ts';
import type { FunctionEntry, Modifiers, Visibility } from '../../runtime/program.ts';
import { StructType } from '../../values/struct.ts';
import type { StructMember } from '../../values/struct.ts';
import { types } from '../../values/type.ts';
import type { Stmt } from '../ir.ts';
import type {
  Declaration,
  Declarator,
  FunctionDeclaration,
  ModifierList,
  Parameter,
  StructDeclaration,
  TypeNode,
} from '../syntax/ast.ts';
import { checkApplied } from './applied.ts';
import { knowsParameters } from './arguments.ts';
import { checkBody, checkParameters, signatureOf } from './bodies.ts';
import { checkValue } from './expressions.ts';
import { checkInherit, modifiersOf } from './inherits.ts';
import { assignTo } from './lvalues.ts';
import { checkRedeclaration } from './redeclaration.ts';
import { Scope } from './scope.ts';
import { accepts } from './type-rules.ts';
import type { Unit } from './unit.ts';

const INITIALISER: Signature = {
  returnType: types.void,
  parameters: [],
  optionalCount: 0,
  hasRest: false,
  isAsync: false,
};

const UNCHECKED: Body = { emit: () => () => 0 };

export class ProgramChecker {
  private readonly defaults: Record<'functions' | 'variables' | 'structs', Visibility | undefined> = {
    functions: undefined,
    variables: undefined,
    structs: undefined,
  };
  /** As in LDMud, an initial value is checked as strictly as the function before it. */
  private readonly initialiserTraits = {
    name: '__INIT',
    returnType: types.void,
    isTyped: true,
    isAsync: false,
  };
  private readonly initialiserScope: Scope;
  /** Where each prototype stands that has no definition yet. */
  private readonly openPrototypes = new Map<string, number>();
  /** By the variable's index. */
  private readonly initialisations = new Map<number, Stmt>();
  /** Default values that a prototype gave, for the definition to use. */
  private readonly prototypeParameters = new Map<string, readonly Parameter[]>();
  private readonly structPlaces = new Map<StructType, number>();
  private hasDefinedFunction = false;

  constructor(private readonly unit: Unit) {
    this.initialiserScope = new Scope(unit, this.initialiserTraits);
  }

  check(declarations: Iterable<Declaration>): void {
    for (const declaration of declarations) this.checkDeclaration(declaration);
    this.finish();
  }

  private error(at: number, message: string): void {
    this.unit.stream.error(at, message);
  }

  private refuseFlags(at: number, { flags }: ModifierList, what: string, refused: readonly string[]): void {
    for (const flag of refused) if (flags.has(flag)) this.error(at, `can't declare a ${what} as ${flag}`);
  }

  private checkDeclaration(node: Declaration): void {
    switch (node.kind) {
      case 'inherit':
        if (this.hasDefinedFunction && !this.hasOnlyRedefined())
          this.error(node.at, 'illegal to inherit after defining functions');
        checkInherit(this.unit, node.at, node.name, node.modifiers);
        this.dropSupersededDefinitions();
        return this.ignoreMisplacedPrototypes(node.at);
      case 'default':
        for (const kind of ['functions', 'variables', 'structs'] as const) {
          const { visibility, flags } = node.modifiers[kind];
          if ([...flags].some((flag) => flag !== 'static'))
            this.error(node.at, 'Default visibility specification may only contain visibility modifiers');
          this.defaults[kind] =
            visibility ?? (kind === 'functions' && flags.has('static') ? 'static' : undefined);
        }
        return;
      case 'variables':
        this.refuseFlags(node.at, node.modifiers, 'variable', ['varargs', 'virtual', 'async']);
        for (const variable of node.variables)
          this.checkVariable(variable, modifiersOf(node.modifiers, false, this.defaults.variables));
        return;
      case 'function':
        return this.checkFunction(node);
      case 'struct':
        return this.checkStruct(node);
    }
  }

  /** LDMud takes a late inherit if no function is new, as in a file that was pasted in twice. */
  private hasOnlyRedefined(): boolean {
    const { program } = this.unit;
    return [...program.ownFunctions.keys()].every((name) => program.findInherited(name));
  }

  private lastInheritDefines(name: string): boolean {
    const { program } = this.unit;
    const last = program.inherits.length - 1;
    return last >= 0 && (program.inheritedFrom(last, name)?.definition.isDefined ?? false);
  }

  private dropSupersededDefinitions(): void {
    const { program } = this.unit;
    for (const [name, { definition }] of program.ownFunctions) {
      if (definition.isDefined && this.lastInheritDefines(name)) program.removeFunction(name);
    }
  }

  /** A prototype above the inherit that defines its function has no say in its calls, as in LDMud. */
  private ignoreMisplacedPrototypes(at: number): void {
    const { program, stream } = this.unit;
    for (const name of this.openPrototypes.keys()) {
      if (!this.lastInheritDefines(name)) continue;
      stream.warning(at, `Misplaced prototype for ${name} in ${program.name} ignored`);
      (program.ownFunctions.get(name) as FunctionEntry).definition.hasKnownParameters = false;
      this.openPrototypes.delete(name);
    }
  }

  private checkVariable({ at, name, type: node, value: initial }: Declarator, modifiers: Modifiers): void {
    const { unit, initialiserScope } = this;
    const { program } = unit;
    const type = node ? unit.typeOf(node) : types.mixed;
    if (!node) this.error(at, 'Missing type');
    if (type === types.void) this.error(at, `Illegal to define variable '${name}' as type 'void'`);
    const earlier = unit.variables.get(name);
    if (earlier?.modifiers.nomask) this.error(at, `Illegal to redefine 'nomask' variable '${name}'`);
    else if (earlier?.block === 0) this.error(at, `Illegal to redefine global variable '${name}'`);
    else if (
      earlier &&
      // Of two inherited variables of one name, LDMud takes the second as nosave.
      program.variables.filter((other) => other.name === name).length < 2 &&
      !(earlier.modifiers.nosave || earlier.modifiers.visibility === 'private' || modifiers.nosave)
    ) {
      this.error(at, `Illegal to redefine inherited variable '${name}'`);
    } else if (earlier && earlier.modifiers.visibility !== 'private' && modifiers.visibility !== 'private') {
      const [old, now] = [earlier.modifiers, modifiers].map(({ nosave }) =>
        nosave ? 'nosave' : 'non-nosave',
      );
      unit.stream.warning(at, `Redefining inherited ${old} variable '${name}' with a ${now} variable`);
    }
    if (program.ownVariables.length === 0) program.traits.shareVariables = unit.pragmas(at).shareVariables;

    const variable = (unit.uninitialised = program.addVariable({ name, type, modifiers }));
    unit.variables.set(name, variable);
    const value = initial && checkValue(initialiserScope, initial);
    unit.uninitialised = undefined;
    if (modifiers.visibility === 'private')
      unit.usage.set(name, { at, isRead: false, isWritten: value !== undefined });
    if (!value) return;
    if (!accepts(type, value))
      this.error(at, `Type mismatch (${type} vs ${value.type}) when initializing ${name}`);
    const assignment = assignTo(initialiserScope, at, { kind: 'global', variable, type }, value);
    this.initialisations.set(variable.index, { kind: 'evaluate', value: assignment, at: unit.place(at) });
  }

  /** Takes over the default values of a prototype. */
  private parametersOf({ at, name, parameters }: FunctionDeclaration): readonly Parameter[] {
    const earlier = this.prototypeParameters.get(name);
    const hasDefaults = parameters.some(({ value }) => value);
    if (hasDefaults && earlier)
      this.unit.stream.warning(at, `Multiple declaration of default values for '${name}' encountered`);
    if (hasDefaults) this.prototypeParameters.set(name, parameters);
    if (hasDefaults || !earlier) return parameters;
    return parameters.map((parameter, position) => ({
      ...parameter,
      value: earlier[position]?.value,
      declaredAs: earlier[position]?.name,
    }));
  }

  private checkFunction(node: FunctionDeclaration): void {
    const { unit } = this;
    const { program } = unit;
    const { at, name, body } = node;
    const { file, line, pragmas } = unit.place(at);
    this.refuseFlags(at, node.modifiers, 'function', ['nosave', 'virtual']);
    if (node.modifiers.visibility && node.modifiers.flags.has('static')) {
      this.error(at, `Multiple visibility modifier given: static ${node.modifiers.visibility}`);
    }
    if (!node.returnType && pragmas.typing !== 'weak')
      this.error(at, `"#pragma ${pragmas.typing}_types" requires type of function`);
    const returnType = node.returnType ? unit.typeOf(node.returnType) : types.unknown;
    const parameters = this.parametersOf(node);
    const signature = signatureOf(unit, returnType, parameters, node.modifiers.flags.has('async'));
    let modifiers = modifiersOf(node.modifiers, true, this.defaults.functions);

    const own = program.ownFunctions.get(name);
    const inherited = program.findInherited(name);
    const earlier = own ?? inherited;
    if (own?.definition.isDefined) this.error(at, `Redeclaration of function ${name}.`);
    else if (body && inherited?.modifiers.nomask && inherited.definition.isDefined)
      this.error(at, `Illegal to redefine 'nomask' function "${name}"`);
    else if (earlier) checkRedeclaration(unit, at, earlier, signature, modifiers, inherited);
    if (earlier?.modifiers.varargs) modifiers = { ...modifiers, varargs: true };
    if (body && pragmas.warnAppliedFunctions) checkApplied(unit, at, name, signature, modifiers);

    const definition = new FunctionDefinition(name, program, signature, file, line);
    definition.isDeclaredVarargs = node.modifiers.flags.has('varargs');
    definition.hasKnownParameters =
      returnType !== types.unknown && (!earlier || knowsParameters(program, earlier));
    const scope = new Scope(unit, {
      name,
      returnType,
      isTyped: node.returnType !== undefined,
      isAsync: signature.isAsync,
      hasLooseParameters: !definition.hasKnownParameters,
    });
    // It counts as defined from here on, so that a recursive call does not find an inherited one.
    if (body) definition.body = UNCHECKED;
    if (!own?.definition.isDefined) program.addFunction({ definition, modifiers, path: [] });
    if (body) definition.body = unit.keep(checkBody(scope, signature, parameters, body, false));
    else checkParameters(scope, signature, parameters);
    this.hasDefinedFunction ||= body !== undefined;
    this.initialiserTraits.isTyped = scope.traits.isTyped;
    if (body) this.openPrototypes.delete(name);
    else if (!own?.definition.isDefined) this.openPrototypes.set(name, at);
  }

  private checkStruct({
    at,
    name,
    modifiers: list,
    base: baseName,
    members: nodes,
  }: StructDeclaration): void {
    const { unit } = this;
    const { program } = unit;
    this.refuseFlags(at, list, 'struct', ['varargs', 'virtual', 'async', 'nosave', 'static']);
    const known = program.findStruct(name);
    if (known?.definition.isDefined && !nodes) return;
    const isOwn = program.ownStructs.has(name);
    if (known?.definition.isDefined && (isOwn || known.modifiers.visibility !== 'private')) {
      return this.error(at, `Duplicate definition of struct ${name}`);
    }
    const definition = (isOwn && known?.definition) || new StructType(name, program.name, program.id);
    program.ownStructs.set(name, { definition, modifiers: modifiersOf(list, false, this.defaults.structs) });
    this.structPlaces.set(definition, at);
    if (!nodes) return;
    const base = baseName === undefined ? undefined : unit.findStruct(baseName, at);
    if (base && !base.isDefined) this.error(at, `Undefined base struct '${baseName}'`);
    const names = new Set(base?.members.map((member) => member.name));
    const members = nodes.map((member): StructMember => {
      if (names.has(member.name))
        this.error(member.at, `Duplicate member '${member.name}' in struct '${name}'`);
      if (member.value) this.error(member.at, 'A struct member cannot have an initial value');
      names.add(member.name);
      return { name: member.name, type: unit.typeOf(member.type as TypeNode) };
    });
    definition.define(members, base?.isDefined ? base : undefined);
  }

  private finish(): void {
    const { unit } = this;
    const { program, stream } = unit;
    for (const [definition, at] of this.structPlaces) {
      if (!definition.isDefined) this.error(at, `struct '${definition.name}' defined just as prototype`);
    }
    for (const [name, at] of this.openPrototypes) {
      const { modifiers, definition } = program.findFunction(name) ?? {};
      if (modifiers?.visibility === 'private' && !definition?.isDefined)
        stream.warning(at, `Private prototype of '${name}' has no definition`);
    }
    for (const [name, usage] of unit.usage) unit.warnIfUnused('Global', name, usage);
    const {
      noInherit,
      noShadow,
      clone,
      lightweight = false,
      saveTypes,
      typeChecks,
    } = unit.pragmas(stream.tokens.length - 1);
    Object.assign(program.traits, {
      noInherit,
      noShadow,
      noClone: !(clone ?? !lightweight),
      lightweight,
      saveTypes,
      typeChecks,
    });
    if (this.initialisations.size === 0) return;
    const always = [...this.initialisations.values()];
    const ifFlagged = [...this.initialisations].map(([index, statement]): Stmt => {
      return {
        kind: 'if',
        test: { kind: 'parameter', index, isNumber: true, type: types.int },
        whenTrue: [statement],
        whenFalse: [],
      };
    });
    program.initialiser = this.initialiserOf(always, false);
    program.partialInitialiser = this.initialiserOf(ifFlagged, true);
  }

  private initialiserOf(body: readonly Stmt[], hasContext: boolean): FunctionDefinition {
    const { program } = this.unit;
    const definition = new FunctionDefinition('__INIT', program, INITIALISER, program.name, 1);
    definition.body = this.unit.keep({
      parameters: [],
      hasRest: false,
      hasContext,
      isAsync: false,
      locals: this.initialiserScope.locals,
      body,
    });
    return definition;
  }
}
