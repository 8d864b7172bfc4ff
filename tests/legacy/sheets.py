"""Sheets other than budgets. Those without faults hold what is sound but looks like a fault."""

from tests.legacy.making import Fault, Layout

SHEETS = {
    "gauge": Layout(
        """
Serial number|'004512|Span|100
Nominal|Reading 1|Reading 2|Reading 3|Mean|Error|% of reading|Step|Std dev
0|0|0.01|0|=AVERAGE(B3:D3)|=E3-A3|0||=STDEV(B3:D3)
20|20.02|20.03|20.01|=AVERAGE(B4:D4)|=E4-A4|=F4/A4*100|=E4|=STDEV(B4:D4)
40|40.05|40.03|40.06|=AVERAGE(B5:D5)|=E5-A5|=F5/A5*100|=E5-E4|=STDEV(B5:D5)
60|60.04|60.08|60.07|=AVERAGE(B6:D6)|=E6-A6|=F6/A6*100|=E6-E5|=STDEV(B6:D6)
80|80.11|80.09|80.08|=AVERAGE(B7:D7)|=E7-A7|=F7/A7*100|=E7-E6|=STDEV(B7:D7)
100|100.1|100.14|100.13|=AVERAGE(B8:D8)|=E8-A8|=F8/A8*100|=E8-E7|=STDEV(B8:D8)
Largest|||||=MAX(F3:F8)|=MAX(G4:G8)||=MAX(I4:I8)
Of span|||||=F9/D1
""",
        [
            Fault("constant-in-run", {"E5": "40.5"}),
            Fault("constant-in-run", {"E8": "100.2"}),
            Fault("constant-in-run", {"I8": "0.5"}),
            Fault("odd-formula", {"F6": "=E6-A5"}),
            Fault("odd-formula", {"G6": "=F6/A6"}),
            Fault("odd-formula", {"E6": "=AVERAGE(B6:C6)"}),
            Fault("short-range", {"F9": "=MAX(F3:F7)"}),
            Fault("number-as-text", {"C5": "'40.03"}),
            Fault("number-as-text", {"B3": "'0.00"}),
            Fault("number-as-text", {"C7": "80,09 bar"}),
            Fault("error-value", {"D1": "0"}, "F10", same=False),
            Fault("error-value", {"F10": "=F9/span"}, same=False),
            Fault("circular-reference", {"F9": "=MAX(F3:F10)"}, same=False),
            Fault("population-deviation", {"I5": "=STDEVP(B5:D5)"}),
            Fault("hidden-row", {"F7": "(hide)"}, "E7", same=False),
        ],
        corner="B2",
    ),
    "across": Layout(
        """
Pressure|10|20|30|40|50|Total
Mass|5.01|10.02|15.02|20.03|25.04|=SUM(B2:F2)
Force|=B2*$B$5|=C2*$B$5|=D2*$B$5|=E2*$B$5|=F2*$B$5|=SUM(B3:F3)
Area|=B3/B1|=C3/C1|=D3/D1|=E3/E1|=F3/F1|=AVERAGE(B4:F4)
g|9.81
""",
        [Fault("constant-in-run", {"D3": "147"}), Fault("odd-formula", {"D4": "=D3/C1"})],
    ),
    "masses": Layout(
        """
Piece|Mass / kg
Piston|0.2
Carrier|0.8
Ring A|1.00001
Ring B|2.00003
Ring C|0.50002
Total|=SUM(B2:B6)||Mean|=AVERAGE(B2:B6)
""",
        [
            Fault("short-range", {"B7": "=SUM(B2:B5)"}),
            Fault("short-range", {"B7": "=SUM(B2:B4)"}),
            Fault("short-range", {"B7": "=SUM(B3:B6)"}),
            Fault("short-range", {"E7": "=AVERAGE(B2:B5)"}),
            Fault("circular-reference", {"B7": "=SUM(B2:B7)"}, same=False),
            Fault("number-as-text", {"B6": "'0.50002"}),
        ],
        corner="F11",
    ),
    "years": Layout("""
Certificates issued
|2019|2020|'2021
Gauges|1900|2100|1800
Balances|1700|1500|1600
Transducers|2200|2300|2500
Total|=SUM(B3:B5)|=SUM(C3:C5)|=SUM(D3:D5)|=SUM(D:D)
"""),
    "subtotals": Layout("""
Set|Mass|Density|Volume|Running
A1|1|7920|=B2/C2|=B2
A2|2|7920|=B3/C3|=E2+B3
A3|2|7920|=B4/C4|=E3+B4
Set A|=SUM(B2:B4)|7920|=SUM(D2:D4)|=E4
B1|5|8000|=B6/C6|=E5+B6
B2|5|8000|=B7/C7|=E6+B7
B3|4|8000|=B8/C8|=E7+B8
Set B|=SUM(B6:B8)|8000|=SUM(D6:D8)
All|=B5+B9||=D5+D9
"""),
    "series": Layout("""
Nominal|100||Run|Reading|Moving mean|For the chart|No.
Reading 1|100.01||1|5.01||=IF(E2>5.02,E2,NA())|1
Reading 2|100.03||2|5.03|=AVERAGE(E2:E3)|=IF(E3>5.02,E3,NA())|2
Reading 3|100.02||3|5.02|=AVERAGE(E3:E4)|=IF(E4>5.02,E4,NA())|'2.1
Outlier|100.9||4|5.06|=AVERAGE(E4:E5)|=IF(E5>5.02,E5,NA())|3
Mean|=AVERAGE(B2:B4)||5|5.05|=AVERAGE(E5:E6)|=G2*2|'12.03.2020
s|=STDEV(B2:B4)||6|5.07|=AVERAGE(E6:E7)||'0042
u|=STDEVP(B2:B4)/SQRT(COUNT(B2:B4)-1)
|||Morning|=AVERAGE(E2:E4)
|||Afternoon|=AVERAGE(E5:E7)
"""),
    "form": Layout("""
Reference|Reading|Ratio|Mean
10|10.1|=B2/A2|=AVERAGE(A2:B2)
||=B3/A3|=AVERAGE(A3:B3)
||=B4/A4|=AVERAGE(A4:B4)
||=B5/A5|=AVERAGE(A5:B5)
||=SUM(C2:C5)
"""),
    "rounding": Layout("""
=0.1+0.2|=A1-0.3|=IF(B1=0,1,2)|=B1*1E9|=1/3|=E1*3-1
1.1|=A2*3|=B2/3-A2|=ROUND(B2*0.5,1)|=A2*1E-27&" Pa"|=LEN(E2)
=100000000.1+0.2|100000000.3|=A3-B3|=STDEV(A3:B3)|=TEXT(A2,"0.00E+00")|=(A3-100000000)/1E-6
=TODAY()|=A4+365|=RAND()|=ROW(D4)|=TRUE()|=SUM(E4:E4)
"""),
    "alternating": Layout("""
Up|Error|Down|Error|Up|Error|Down|Error
10.1|=A2-10|10.2|=C2-10|10.1|=E2-10|10.3|=G2-10
20.1|=A3-20|20.2|=C3-20|20.1|=E3-20|20.3|=G3-20

1.5|=A5*2|2.5|=C5*2|3.5|=E5*2|4.5|=G5*2
"""),
    "typed total": Layout("""
Mass|Force
1|=A2*9.81
2|=A3*9.81
2|=A4*9.81
5|49.1
"""),
    "report": Layout("""
Quantity|Typed|Unit|In Pa|Copy
Line|1.2|kPa|=B2*1000|=D2
Head|0.3|kPa|=B3*1000|=D3
Air|998|hPa|=B4*100|=B4
Zero|0.1|kPa|=B5*1000|=D5
Span|70|kPa|=B6*1000|=D6
"""),
}
