// Numbers, strings and the operators on them. Numbers have 32 bits, and stop at the ends of their range.
#include <mudlib.h>
#include <regexp.h>
#include "limits.h"

virtual inherit "/languages/athena/model";

protected int capped(int number) { return max(SMALLEST_NUMBER, min(number, LARGEST_NUMBER)); }

protected int as_number(int|string value) {
    if (intp(value)) return value;
    string digits = regreplace(regmatch(value, "^\\s*[-+]?[0-9]+") || "0", "^\\s*\\+?(-?)0*([0-9])", "\\1\\2", 0);
    return capped(to_int(digits[..11]));
}

protected string as_text(int|string value) { return stringp(value) ? value : to_string(value); }

protected void check_length(int length) {
    if (length > LONGEST_TEXT) fail("A string cannot be longer than " + LONGEST_TEXT + " characters.");
}

protected string checked(string text) {
    check_length(sizeof(text));
    return text;
}

protected int power(int base, int exponent) {
    if (abs(base) < 2) return !exponent ? 1 : exponent % 2 ? base : abs(base);
    int result = exponent >= 0;
    // By then it is out of range, and has the right sign.
    foreach (int round: max(0, min(exponent, 32 + exponent % 2))) result = capped(result * base);
    return result;
}

private int compare(string operator, int|string left, int|string right) {
    switch (operator) {
    case "==": return left == right;
    case "!=": return left != right;
    case "<":  return left < right;
    case "<=": return left <= right;
    case ">":  return left > right;
    case ">=": return left >= right;
    }
    if (!stringp(left) || operator[0] != '~') fail("The operator " + operator + " cannot take these values.");
    return !!regmatch(left, right, RE_PCRE) == (operator == "~=");
}

protected int|string operate(string operator, int|string left, int|string right) {
    if (stringp(left) || stringp(right)) {
        if (operator == "+") return checked(as_text(left) + right);
        if (intp(left) || intp(right)) fail("The operator " + operator + " cannot take a number and a string.");
        return compare(operator, left, right);
    }
    switch (operator) {
    case "+":  return capped(left + right);
    case "-":  return capped(left - right);
    case "*":  return capped(left * right);
    case "**": return power(left, right);
    case "&":  return left & right;
    case "|":  return left | right;
    case "^":  return left ^ right;
    case ">>": return left >> (right & 31);
    case "<<": return ((left << (right & 31)) - SMALLEST_NUMBER & 0xffffffff) + SMALLEST_NUMBER;
    case "/":
    case "%":
        if (!right) fail("Division by zero.");
        return operator == "/" ? capped(left / right) : left % right;
    }
    return compare(operator, left, right);
}

private string digits_of(int type, int|string value, string flags) {
    if (stringp(value)) fail(sprintf("%%%c needs a number, and got a string.", type));
    if (type == 'd' || type == 'i') return (value < 0 ? "" : "+" in flags ? "+" : " " in flags ? " " : "") + value;
    return sprintf(type == 'u' ? "%d" : sprintf("%%%c", type), value & 0xffffffff);
}

private string padded(string text, string flags, int width, int is_number) {
    check_length(abs(width));
    int missing = max(0, abs(width) - sizeof(text));
    if (width < 0 || "-" in flags) return text + " " * missing;
    if (!is_number || !("0" in flags)) return " " * missing + text;
    string sign = regmatch(text, "^[-+ ]?");
    return sign + "0" * missing + text[sizeof(sign)..];
}

// The sprintf() of scripts, whose placeholders are %[N$][flags][width or *[N$]]type.
protected string format(string pattern, varargs mixed *values) {
    int next = 0;
    closure take = function mixed(string position) {
        int index = sizeof(position) ? as_number(position) - 1 : next++;
        if (index < 0 || index >= sizeof(values)) fail("The format needs a value number " + (index + 1) + ".");
        return values[index];
    };
    string result = "";
    for (int at; (at = strstr(pattern, "%")) >= 0;) {
        result += pattern[..at - 1];
        string *parts = match_groups(pattern[at..], "^%%|^%([0-9]+\\$)?([-+ 0]*)([0-9]+|\\*([0-9]+\\$)?)?([diuxXosc])");
        if (!parts) fail("The format has an unknown placeholder at \"" + pattern[at..at + 9] + "\".");
        pattern = pattern[at + sizeof(parts[0])..];
        if (parts[0] == "%%") {
            result += "%";
            continue;
        }
        int width = as_number(parts[3][0..0] == "*" ? funcall(take, parts[4]) : parts[3]);
        int|string value = funcall(take, parts[1]);
        int type = parts[5][0];
        if (type == 'c') value = stringp(value) ? value[0..0] : value < ' ' ? "" : to_text(({ value }));
        int is_number = type != 's' && type != 'c';
        string flags = parts[2];
        result = checked(result
            + padded(is_number ? digits_of(type, value, flags) : as_text(value), flags, width, is_number));
    }
    return checked(result + pattern);
}
