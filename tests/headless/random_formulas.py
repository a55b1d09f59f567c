"""Seeded formulas of the functions that engineers use, over numbers, texts, blanks and errors.

Left out is where LibreOffice is known to differ from Excel: logical values in cells and in texts
(it has them as numbers), texts that look like numbers, which error comes out, 0^0, the signs that
CEILING and FLOOR take, criteria that are empty or that empty cells meet, wildcards that fit a
number, the value of psi, and approximate look-ups over unsorted keys.
"""

import random
import re

import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

_NUMBERS = [0.1, 0.2, 0.3, 1.1, 2.2, 3.3, 2.3, 0.7, 1.005, 2.5, -2.5, -0.35, 0, 1, 2, 7, 12, 83.56]
_TEXTS = ["IPE 300", "ipe 200", "HEB 200", "Beton", "G", "Q", " Stütze  A "]
_ROWS = 8
"""A numbers, B rising keys, C texts, D a mixture, E the same with an error, F small integers."""
_NEWER = (
    "IFS|IFNA|SWITCH|XOR|CONCAT|TEXTJOIN|MAXIFS|MINIFS|CEILING.MATH|FLOOR.MATH|STDEV.S|AGGREGATE"
)
_RULES = {
    "n": """<n>+<n> <n>-<n> <n>*<n> <n>/<n> (<n>)^2 -(<n>) (<n>) (<n>)% 2^<k>^2 -<k>^2 ABS(<n>)
        SQRT(<n>) LN(<n>) LOG10(<n>) LOG(<n>,2) EXP(<k>) SIN(RADIANS(<n>)) COS(<k>) TAN(<k>)
        DEGREES(ATAN(<n>)) ASIN(<a>) ATAN2(<k>,<n>) SINH(<k>) POWER(<k>,<a>) PI() SIGN(<a>)
        INT(<n>) TRUNC(<n>,1) ROUND(<n>,<k>-2) ROUNDUP(<n>,<k>-2) ROUNDDOWN(<n>,<k>-2)
        CEILING(ABS(<n>),<s>) FLOOR(ABS(<n>),<s>) CEILING.MATH(<n>,<s>) FLOOR.MATH(<n>,<s>)
        MROUND(<k>*1.37,<s>) EVEN(<a>) ODD(<a>) MOD(<a>,<k>) QUOTIENT(<a>,<k>) GCD(<k>*6,<k>*4)
        FACT(<k>) COMBIN(7,<k>) SUM(<r>,<n>) MAX(<r>,<n>) MIN(<r>) AVERAGE(<r>) MEDIAN(<r>)
        PRODUCT(<r>) SUMSQ(<r>) STDEV.S(<r>) VARP(<r>) COUNT(<r>) COUNTA(<r>) COUNTBLANK(<r>)
        LARGE(<q>,<k>) SMALL(<q>,<k>) PERCENTILE(<q>,0.95) QUARTILE(<q>,1) RANK(A<i>,A1:A8)
        SUBTOTAL(9,<r>) AGGREGATE(4,6,<r>) SUMPRODUCT(<q>,<q>) SUMPRODUCT((<u>><a>)*<u>)
        SUMPRODUCT(--(C1:C8=<w>),<q>) SUMPRODUCT(ABS(<u>)) SUMIF(<q>,<c>) SUMIF(C1:C8,<p>,<q>)
        AVERAGEIF(<q>,<c>) COUNTIF(<q>,<c>) COUNTIF(C1:D8,<p>) SUMIFS(<q>,<u>,<c>,C1:C8,<p>)
        COUNTIFS(<u>,<c>,<u>,<c>) MAXIFS(<q>,<u>,<c>) MINIFS(<q>,C1:C8,<p>) SUMIF(F1:F8,<k>,A1)
        SUM(A:A) COUNT(D:D) IF(<b>,<n>,<n>) IFERROR(<n>,<n>) IFNA(MATCH(<a>,<q>,0),-1)
        CHOOSE(<k>,<n>,<n>,<n>) IFS(<a>>1,<a>,<a>>0,<k>) SWITCH(<k>,1,<a>,2,<a>,9)
        VLOOKUP(<a>,B1:F8,5) MATCH(<a>,B1:B8) VLOOKUP(<p>,C1:F8,4,FALSE)
        HLOOKUP(<k>,{1,2,4;10,20,40},2) LOOKUP(<a>,B1:B8,A1:A8) MATCH(<w>,C1:C8,0)
        MATCH(<a>,B:B,1) INDEX(<r>,<k>,1) INDEX(A1:F8,<k>,MIN(<k>,2))
        SUM(INDEX(A1:F8,0,<k>)) SUM(A1:INDEX(A1:A8,<k>)) OFFSET(A1,<k>,1)
        SUM(OFFSET(A1,<k>,0,<k>,2)) INDIRECT("A"&<k>) SUM(INDIRECT("keys")) SUM(keys) ROWS(<r>)
        COLUMNS(A1:F2) ROW() ROW(D<i>) MATCH(TRUE,INDEX(B1:B8><a>,0),0)
        FORECAST(<a>,A1:A8,B1:B8) SLOPE(<q>,B1:B8) CORREL(A1:A8,B1:B8) INTERCEPT(<q>,B1:B8)
        INDEX(LINEST(A1:A8,B1:B8^{1,2}),<k>) INDEX(LINEST(A1:A8,B1:B8,,TRUE),<k>,2)
        SUM(TREND(A1:A8,B1:B8,<k>)) SUM(MMULT(A1:B2,B3:B4)) MDETERM(A1:B2)
        INDEX(MINVERSE(A3:B4),2,1) LEN(<t>) FIND("0",<t>) SEARCH("e?",<t>) N(<m>)
        CONVERT(<a>,"in","mm") CONVERT(<a>,"kPa","MPa") CONVERT(<a>,"C","F")
        CONVERT(<a>,"ft2","m2") NORMSINV(<s>) NORMDIST(<a>,1,2,TRUE) YEAR(45000+<k>*200)
        DATE(2026,<k>*4,31)-45000 PMT(<s>/10,<k>,100)""",
    "b": """<n>=<n> <n><=<n> <n>><n> <a>+<a>=3.3 <a>*3>=0.3 <t>=<t> <w><<w> <m>=<m> <m>=""
        <m><><a> AND(<b>,<b>) OR(<b>,<b>) NOT(<b>) XOR(<b>,<b>) ISNUMBER(<m>) ISTEXT(<m>)
        ISBLANK(<m>) ISERROR(<n>) ISEVEN(<k>) EXACT(<t>,<t>)""",
    "t": """<t>&<t> <t>&(<a>*<a>) (<a>+<a>)&"m" LEFT(<t>,<k>) RIGHT(<t>,<k>) MID(<t>,<k>,<k>)
        UPPER(<t>) LOWER(<t>) TRIM(<t>) PROPER(<w>) SUBSTITUTE(<t>,"0","x")
        REPLACE(<t>,<k>,1,"-") REPT(<w>,<k>) CONCATENATE(<t>,<a>) CONCAT(<r>)
        TEXTJOIN(";",TRUE,<r>) TEXT(<a>*<k>*412,<f>) TEXT(<a>,<f>) FIXED(<a>*1234,<k>)
        TEXT(45000+<k>*40.3,"yyyy-mm-dd~hh:mm") IF(<b>,<t>,<t>) INDEX(C1:C8,<k>)
        ADDRESS(<k>,<k>*9,<k>)""",
    "array": """SUM(IF(<u>><a>,<u>)) MAX(ABS(<u>)) SUM(<u>*<u>) MIN(IF(C1:C8=<w>,<u>,99))
        SUM(IFERROR(<r>*2,0)) MATCH(MAX(ABS(<u>)),ABS(<u>),0) SUM(ROUND(<u>/3,1))
        SUM(LEN(C1:C8)) INDEX(TRANSPOSE(A1:B8),2,<k>) SUM(<u>*TRANSPOSE(<u>))
        SUM(COUNTIF(<q>,<u>)) SUM(ROW(A1:A4))""",
    "a": "A<i> A<i> B<i> 0.1 2.2 0.7 4 (-1.5)",
    "k": "F<i> F<i> 1 2 3",
    "i": "1 2 3 4 5 6 7 8",
    "m": "D<i> D<i> E<i>",
    "u": "A1:A8 B1:B8 F1:F8",
    "q": "<u> D1:D8",
    "r": "<q> E1:E8 A1:D3 D2:E5",
    "s": "0.1 0.05 0.25 0.3",
    "w": 'C<i> "g" "IPE~300"',
    "p": '<w> "ipe*" "*200" "I?E*"',
    "c": '">1" "<="&<a> "<>2" <k> ">="&<k>',
    "f": '"0" "0.00" "#,##0.0" "0.0%" "0.00E+00" "000" "0.0#" "+0.0;-0.0;0" "0.0""~kN"""',
}
_LEAVES = {"n": "<a> <a> <k> <m>", "t": '<w> <w> <m>&""', "b": "<a>>1 <k>=2"}


def _expanded(rng, symbol, depth):
    rules = (
        _LEAVES[symbol] if symbol in _LEAVES and depth < rng.random() * 2 - 1 else _RULES[symbol]
    )

    def inner(match):
        text = _expanded(rng, match[1], depth - 1)
        return f"({text})" if match[1] in "bt" and not text.startswith(("C", '"')) else text

    return re.sub(r"<([a-z]+)>", inner, rng.choice(rules.split())).replace("~", " ")


def workbook(seed, count):
    """The formulas stand in column H, which is named `results`."""
    rng, book = random.Random(seed), openpyxl.Workbook()
    sheet = book.active
    sheet.title = "S"
    keys = sorted(rng.sample(_NUMBERS, _ROWS))
    for row in range(_ROWS):
        mixed = [rng.choice(rng.choice([_NUMBERS, _NUMBERS, _TEXTS, [None]])) for _ in range(2)]
        mixed[1] = rng.choice(["=1/0", "=NA()"]) if row == 3 else mixed[1]
        sheet.append(
            [rng.choice(_NUMBERS), keys[row], rng.choice(_TEXTS), *mixed, rng.randint(1, 4)]
        )
    formulas = []
    for row in range(1, count + 1):
        symbol = rng.choice(["n"] * 7 + ["b", "t", "t", "array"])
        formulas.append(text := _expanded(rng, symbol, rng.choice([1, 1, 2])))
        text = "=" + re.sub(rf"\b({_NEWER})\(", r"_xlfn.\1(", text)
        sheet[f"H{row}"] = ArrayFormula(f"H{row}", text) if symbol == "array" else text
    for name, cells in (("results", f"$H$1:$H${count}"), ("keys", "$B$1:$B$8")):
        book.defined_names[name] = DefinedName(name, attr_text=f"S!{cells}")
    return book, formulas
