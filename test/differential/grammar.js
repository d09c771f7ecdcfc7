// What the generator may write. In a rule, @type stands for an expression of that type, %type for something
// of that type that can be assigned to, and @name for one of the choices under that name.
// $type stands for a plain variable, and ¶ for a line break. Nothing here may depend on the order of a mapping's keys, on addresses,
// on time or on chance. It also keeps clear of LDMud's own faults: `<<=` by a count out of range, references
// assigned to ranges, overlapping ranges, characters out of range, and sums of two bytes literals.

const rules = (text) => text.trim().split(/\s*(?:\n|;;)\s*/);

/** The types of variables, as LPC declares them. */
export const TYPES = {
  int: 'int',
  float: 'float',
  string: 'string',
  bytes: 'bytes',
  ints: 'int *',
  strings: 'string *',
  array: 'mixed *',
  mapping: 'mapping',
  wide: 'mapping',
  struct: 'struct Pair',
  closure: 'closure',
};

export const LITERALS = {
  int: rules(`0 ;; 1 ;; 2 ;; 3 ;; 7 ;; (-1) ;; (-5) ;; 63 ;; 64 ;; 'a' ;; 255 ;; 0 ;; 1 ;; 2 ;; 10
    2147483647 ;; (-2147483648) ;; 4294967296 ;; 9007199254740991 ;; 9007199254740993 ;; (-9007199254740992)
    __INT_MAX__ ;; __INT_MIN__`),
  float: rules('0.0 ;; 1.0 ;; 0.5 ;; (-2.25) ;; 3.0 ;; 0.1 ;; 1.0e10 ;; 1.0e19 ;; 1.0e300 ;; 1.0e-300'),
  string: rules(
    String.raw`"" ;; "a" ;; "abc" ;; "a b c" ;; "Hello, world" ;; "12" ;; "-3.5x" ;; "ä€" ;; "x😀yz" ;; "a\nb"`,
  ),
  bytes: rules(String.raw`b"" ;; b"a" ;; b"abc" ;; b"\x00\xff\x80"`),
  ints: rules('({}) ;; ({1}) ;; ({1, 2, 3}) ;; ({3, 1, 3, 0, -2}) ;; ({97, 98, 99, 100})'),
  strings: rules('({}) ;; ({"a"}) ;; ({"b", "", "a", "b"})'),
  array: rules(`({}) ;; ({0, "a", 1.0, 1}) ;; ({({1, 2}), ({"x"}), ({})}) ;; ({([1: 2]), 'sym, b"a"})`),
  mapping: rules('([]) ;; ([1: 2]) ;; ([0: "zero", "a": 1, 1.0: ({1}), 2: 3])'),
  wide: rules('([:2]) ;; ([1: 2; 3]) ;; (["a": "b"; 0, 2: 1.5; ({})])'),
  struct: rules('(<Pair>) ;; (<Pair> 1, "a") ;; (<Pair> second: ({1, 2}))'),
  closure: rules(
    `#'twice ;; #'intp ;; #'sizeof ;; #'negate ;; #'! ;; (: $1 :) ;; (: $1 + 1 :) ;; (: ({$1}) :)`,
  ),
};

export const EXPRESSIONS = {
  int: rules(`(@int @intop @int) ;; (@int @intop @int) ;; (@int @arith @small) ;; (@int @shift @small)
    (- @int) ;; (~@int) ;; (!@any) ;; (@number @compare @number) ;; (@string @compare @string)
    (@any == @any) ;; (@any != @any) ;; (@any in @array) ;; (@string in @string) ;; (@small in @mapping)
    (%int++) ;; (--%int) ;; (%int @bitop= @int) ;; (%int @shift= @count) ;; (%char += @count) ;; @ints[@index] ;; @string[@index] ;; @bytes[@index]
    sizeof(@sequence) ;; sizeof(@mapping) ;; widthof(@wide) ;; to_int(@float) ;; to_int(@string) ;; ((int)@float)
    abs(@int) ;; sgn(@number) ;; min(@int, @int) ;; max(@ints) ;; member(@array, @any) ;; rmember(@ints, @small)
    member(@string, 'b') ;; member(@mapping, @key) ;; strstr(@string, @string, @small) ;; strrstr(@string, @string)
    text_width(@string) ;; sscanf(@string, "%d%s", %int, %string) ;; m_contains(&(%any), @mapping, @key)
    get_type_info(@any, 0) ;; check_type(@any, [int|string*]) ;; twice(@int) ;; bump(&(%int)) ;; total(@ints...)
    defaults(@int) ;; (catch(@any; nolog) ? 1 : 0) ;; this_object()->twice(@int)
    SAME(twi)ce(@int) ;; (@int LESS= @int) ;; (SELF>twice(@int) || 0) ;; loose() ;; loose(@any, @any) ;; unsaved("a", @any)
    ::loose(this_object()->twice(@int)) ;; sizeof("*"::loose(@int)) ;; '\\400' ;; (0x + @int)`),
  float: rules(`(@float @arith @number) ;; (@number @arith @float) ;; (- @float) ;; (%float @arith= @number)
    (++%float) ;; to_float(@int) ;; to_float(@string) ;; floor(@float) ;; ceil(@float) ;; sqrt(@number)
    abs(@float) ;; max(@float, @float)`),
  string: rules(`(@string + @string) ;; (@string + @number) ;; (@number + @string) ;; (@string - @string)
    (@string & @string) ;; (@string * @small) ;; @string[@range] ;; @string[@range] ;; ($string += @string)
    ($string += @number) ;; @strings[@index] ;; capitalize(@string) ;; upper_case(@string) ;; lower_case(@string)
    trim(@string) ;; reverse(@string) ;; implode(@strings, @string) ;; to_string(@number) ;; to_text(@bytes, "latin1")
    sprintf("%d|%-5s|%.3g", @int, @string, @float) ;; sprintf("%=-4s|%x", @string, @int) ;; save_value(@flat)
    regreplace(@string, "[a-c]+", "<&>", 1) ;; filter(@string, (: $1 > 'a' :)) ;; json_serialize(@ints)
    QUOTE(a  @small) ;; sprintf("%:3s|%-5.3s", "山河", "山河")`),
  bytes:
    rules(`($bytes + @bytes) ;; (@bytes - $bytes) ;; (@bytes * @small) ;; @bytes[@range] ;; reverse(@bytes)
    to_bytes(@string, "UTF-8") ;; to_bytes(@ints)`),
  ints: rules(`({@int, @int}) ;; (@ints @setop @ints) ;; (@ints * @small) ;; @ints[@range] ;; ($ints @setop= @ints)
    allocate(@small, @int) ;; to_array(@string) ;; sort_array(@ints, #'>) ;; reverse(@ints) ;; copy(@ints)
    filter(@ints, (: $1 > $2 :), @int) ;; map(@ints, #'+, @small) ;; ({@ints..., @int})`),
  strings: rules(`({@string, @string}) ;; (@strings @setop @strings) ;; explode(@string, @string)
    regexplode(@string, " +") ;; sort_array(@strings, #'<) ;; map(@ints, #'to_string) ;; @strings[@range]`),
  array:
    rules(`({@any, @any}) ;; ({&(%any), @any}) ;; (@array @setop @array) ;; @array[@range] ;; @ints ;; @strings
    map(@array, @closure) ;; filter(@array, @closure) ;; deep_copy(@array) ;; to_array(@struct) ;; rest(@any, @any)
    @wide[@key, 0..1] ;; m_entry(@wide, @key) ;; transpose_array(({@ints, @ints}))`),
  mapping: rules(`([@key: @any]) ;; ([1: @any, "a": @any]) ;; (@mapping + @mapping) ;; (@mapping - @mapping)
    (@mapping & @ints) ;; (%mapping += @mapping) ;; (%mapping -= @mapping) ;; m_delete(@mapping, @key)
    m_add(@mapping, @key, @any) ;; copy(@mapping) ;; mkmapping(({1, 2, "a"}), @array) ;; m_reallocate(@wide, 1)
    filter(@mapping, (: intp($1) :)) ;; map(@mapping, (: ({$1, $2}) :))`),
  wide: rules('([@key: @any; @any]) ;; (@wide + @wide) ;; (@wide - @mapping) ;; m_reallocate(@mapping, 2)'),
  struct: rules('(<Pair> @int, @any) ;; (<Pair> second: @any) ;; (<Triple> @int, 0, @any) ;; copy(@struct)'),
  closure: rules(`(: ({$1, @any}) :) ;; (function mixed(mixed x) { return x ? @any : x; })
    (function int(mixed x) : int n = @int { return n++; }) ;; lambda(({'x}), @code) ;; lambda(({'x}), @code)`),
};

/** What fits any type. `@same` is the type in question. */
export const GENERIC = rules(`(@any ? @same : @same) ;; (@same || @same) ;; (@any && @same) ;; (@any, @same)
  (%same = @same) ;; ($same ||= @same) ;; identity(@same) ;; funcall((: @same :)) ;; SAME(@same)
  FIRST(@same, @wide[@key, 0]) ;; SAME(funcall(function { int a, b; return @same; }))`);

/** Expressions whose type only shows at run time. */
export const MIXED = rules(`@array[@index] ;; @mapping[@key] ;; @wide[@key, @small] ;; @struct.second
  funcall(@closure, @any) ;; apply(#'+, ({@any, @any})) ;; funcall(lambda(({'x}), @code), @any)
  @mapping[this_object()->identity(@key)] ;; restore_value(save_value(@flat)) ;; (identity(@any) @anyop identity(@any))`);

/** Parts of variables that can be assigned to. */
export const PLACES = {
  int: rules('%ints[@index] ;; %struct.first ;; %mapping[2]'),
  char: rules('%string[@index] ;; %bytes[@index]'),
  string: rules('%string[@range] ;; %strings[@index]'),
  bytes: rules('%bytes[@range]'),
  ints: rules('%ints[@range]'),
  array: rules('%array[@range]'),
  any: rules('%array[@index] ;; %mapping[@key] ;; %wide[@key, 1] ;; %struct.second'),
};

export const STATEMENTS = rules(`log += ({@any}); ;; log += ({@any}); ;; log += ({@any}); ;; %same = @same;
  %same = @same; ;; %any = @any; ;; %int @bitop= @int; ;; %char = 'x'; ;; %any @anyop= identity(@any); ;; $same = &($same);
  assign(&(%same), @same); ;; swap(&(%same), &($same)); ;; log += ({catch(@any; nolog)});
  if (@any) @block else @block ;; if (@int @compare @int) return @any; ;; if (!@any) throw(@flat);
  for (int @new = 0; @new < 3; @new++) { if (@int & 1) continue; @block }
  { int @new = 3; while (@new--) { @block if (@any) break; } } ;; { int @new; do @block while (++@new < 2); }
  foreach (mixed @new: @sequence) { log += ({@new}); @block } ;; foreach (int @new: @small..@small) %int += @new;
  foreach (int @new: &(%ints)) @new += @small; ;; foreach (mixed @new, mixed value: &(%mapping)) value = @new;
  switch (@int) { case 0: @block case 1..3: @block break; case __INT_MAX__: break; default: @block }
  switch (@string) { case "": case "a": @block break; case 0: return 0; default: @block }
  ¶#if @condition¶ @block ¶#else¶ @block ¶#endif¶ ;; ¶#if 1¶ @block ¶#else¶#else¶#endif¶`);

export const CHOICES = {
  small: rules('0 ;; 1 ;; 1 ;; 2 ;; 3 ;; (-1)'),
  index: rules('0 ;; 0 ;; 0 ;; 1 ;; <1 ;; <1 ;; <2 ;; >-1 ;; @small ;; @int'),
  range: rules('@index..@index ;; @index.. ;; ..@index ;; 1..<2 ;; 0..0'),
  key: rules('0 ;; 1 ;; 2 ;; "a" ;; 1.0 ;; @int ;; @string'),
  number: rules('@int ;; @float'),
  flat: rules('@int ;; @string ;; @ints ;; @strings ;; @bytes'),
  sequence: rules('@string ;; @bytes ;; @array'),
  condition: rules(`0 ;; 1 ;; 010 == 8 ;; "a" "b" == "ab" ;; --1 ;; defined(SAME) ;; __INT_MAX__ + @small < 0
    ((@condition) && 2) == 1 ;; ((@condition) || @small) == 1`),
  arith: rules('+ ;; - ;; * ;; /'),
  shift: rules('<< ;; >> ;; >>>'),
  bitop: rules('@arith ;; @arith ;; % ;; & ;; | ;; ^'),
  intop: rules('@bitop ;; @bitop ;; @shift'),
  count: rules('0 ;; 1 ;; 5 ;; 31 ;; 32 ;; 53 ;; 63'),
  setop: rules('+ ;; + ;; - ;; & ;; | ;; ^'),
  anyop: rules('+ ;; - ;; / ;; % ;; & ;; | ;; ^'),
  compare: rules('< ;; <= ;; > ;; >= ;; == ;; !='),
  code: rules(`'x ;; 'x ;; @small ;; @string ;; quote(@ints) ;; ({#'@anyop, @code, @code}) ;; ({#'@compare, @code, @code})
    ({#'?, @code, @code, @code}) ;; ({#'&&, @code, @code}) ;; ({#'({, @code, @code}) ;; ({#'sizeof, @code})
    ({#',, ({#'=, 'y, @code}), ({#'+=, 'y, @code}), 'y}) ;; ({#'[, @code, @small}) ;; ({#'[.., @code, @small})
    ({#'twice, @code}) ;; ({#'switch, @code, ({1, 2}), @code, #'break, ({#'default}), @code})
    ({#',, ({#'foreach, 'z, quote(@ints), ({#'+=, 'x, 'z})}), 'x})`),
};

export const PRAGMAS = [
  '',
  '',
  '',
  '#pragma strong_types',
  '#pragma strong_types, rtt_checks',
  '#pragma strict_types',
];

/** `/base.c`, which hands no types of arguments to its heirs. */
export const BASE = 'int loose(int value) { return 1; } int unsaved(int value) { return 2; }\n';

export const PRELUDE = `#define SAME(x) x
#define FIRST(x,) (x)
#define QUOTE(x) "x"
#define LESS <
#define SELF this_object()-
inherit "/base"; int loose(int value) { return 3; }
struct Pair { int first; mixed second; }; struct Triple (Pair) { mixed third; };
mixed identity(mixed value) { return value; } int twice(int value) { return value * 2; }
int bump(int value) { return ++value; } void assign(mixed target, mixed value) { target = value; }
void swap(mixed left, mixed right) { mixed kept = left; left = right; right = kept; }
int total(varargs int *values) { int sum; foreach (int value: values) sum += value; return sum; }
int defaults(int first, int second = first / 2) { return first - second; }
mixed *rest(mixed first, varargs mixed *others) { return others; }`;
