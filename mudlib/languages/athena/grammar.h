// The grammar of the code between the braces of a script, for parse_string().
//
// Binary operators form a flat chain, which fold() sorts by precedence: a rule for each level would be much slower.
// A Closed statement is one to which no "else" can be added, so that an "else" belongs to the nearest "if".
// Old scripts write "if (a) && (b)", so a Test may be several groups.
#define GRAMMAR \
    "whitespace = /[ \t\r\n]+/\n" \
    "whitespace = /\\/\\/[^\n]*/\n" \
    "whitespace = /\\/\\*[^*]*\\*+([^*\\/][^*]*\\*+)*\\//\n" \
    "text = /\"[^\"\\\\\n]*(\\\\[^\n][^\"\\\\\n]*)*\"/\n" \
    "number = /[0-9][A-Za-z0-9_]*/\n" \
    "name = /[A-Za-z_][A-Za-z0-9_]*\\$?/\n" \
    "variable = /(\\.@|\\$@|##|[.@$#'])[A-Za-z0-9_]+\\$?/\n" \
    "assignment = /(\\*\\*|<<|>>|[+*\\/%&|^]|-)?=/\n" \
    "operator = /\\*\\*|<<|>>|<=|>=|==|!=|~=|~!|&&|\\|\\||[+*\\/%<>&|^]/\n" \
    \
    "Block: '{' '}' ? do_nothing\n" \
    "Block: '{' Statements '}' ? unwrap\n" \
    "Statements: Statement\n" \
    "Statements: Statements Statement ? follow\n" \
    "Statement: Closed\n" \
    "Statement: Open\n" \
    "Statement: name ':' ? make_label\n" \
    "Statement: 'case' Expression ':' ? make_case\n" \
    "Statement: Function\n" \
    "Statement: name Function ? make_marked_function\n" \
    "Function: 'function' name ';' ? do_nothing\n" \
    "Function: 'function' name Block ? make_function\n" \
    \
    "Closed: Block\n" \
    "Closed: Simple ';' ? take_first\n" \
    "Closed: 'switch' '(' Expression ')' Block ? make_switch\n" \
    "Closed: 'do' Statement 'while' '(' Expression ')' ';' ? make_do\n" \
    "Closed: 'if' Test Closed 'else' Closed ? make_if\n" \
    "Closed: Loop Closed ? make_loop\n" \
    "Open: 'if' Test Closed ? make_if\n" \
    "Open: 'if' Test Open ? make_if\n" \
    "Open: 'if' Test Closed 'else' Open ? make_if\n" \
    "Open: Loop Open ? make_loop\n" \
    "Test: Tests ? fold\n" \
    "Tests: Group\n" \
    "Tests: Tests operator Group\n" \
    "Loop: 'while' '(' Expression ')' ? begin_while\n" \
    "Loop: 'for' '(' Simple ';' Expression ';' Simple ')' ? begin_for\n" \
    "Loop: 'for' '(' Simple ';' ';' Simple ')' ? begin_for\n" \
    \
    "Simple: ? do_nothing\n" \
    "Simple: Assignment ? make_effect\n" \
    "Simple: Step ? make_effect\n" \
    "Simple: name ? make_command\n" \
    "Simple: name Arguments ? make_command\n" \
    "Simple: Foreign ? make_effect\n" \
    "Simple: name '(' ')' ? make_command\n" \
    "Simple: name '(' Arguments ',' Argument ')' ? make_command\n" \
    "Arguments: Argument\n" \
    "Arguments: Arguments ',' Argument\n" \
    "Argument: Expression\n" \
    "Argument: '-' ? make_dash\n" \
    \
    "Expression: Chain ? fold\n" \
    "Expression: Chain '?' Expression ':' Expression ? make_choice\n" \
    "Expression: Assignment\n" \
    "Assignment: Place assignment Expression ? make_assignment\n" \
    "Chain: Operand\n" \
    "Chain: Chain operator Operand\n" \
    "Chain: Chain '-' Operand\n" \
    "Operand: Place\n" \
    "Operand: Step\n" \
    "Operand: Foreign\n" \
    "Foreign: text '::' name '(' ')' ? make_foreign_call\n" \
    "Foreign: text '::' name '(' Arguments ')' ? make_foreign_call\n" \
    "Operand: number ? make_number\n" \
    "Operand: Texts ? make_text\n" \
    "Operand: Group\n" \
    "Operand: '-' Operand ? make_unary\n" \
    "Operand: '!' Operand ? make_unary\n" \
    "Operand: '~' Operand ? make_unary\n" \
    "Group: '(' Expression ')' ? unwrap\n" \
    "Texts: text\n" \
    "Texts: Texts text\n" \
    "Step: '++' Place ? make_step\n" \
    "Step: '--' Place ? make_step\n" \
    "Step: Place '++' ? make_step\n" \
    "Step: Place '--' ? make_step\n" \
    "Place: name ? make_variable\n" \
    "Place: variable ? make_variable\n" \
    "Place: name '[' Expression ']' ? make_variable\n" \
    "Place: variable '[' Expression ']' ? make_variable\n" \
    "Place: name '(' ')' ? make_call\n" \
    "Place: name '(' Arguments ')' ? make_call\n"
