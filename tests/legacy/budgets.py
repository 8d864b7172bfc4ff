"""Budgets as laboratories lay them out, each with the faults to plant in it."""

from tests.legacy.making import Fault, Layout

BUDGETS = {
    "ukas": Layout(
        """
Uncertainty budget for a 20 bar gauge

Symbol|Source of uncertainty|Value ±|Probability distribution|Divisor|ci|ui (mbar)|vi or veff
Ref|Calibration of the reference (k = 2)|2.4|normal|2|1|=C4/E4*F4|∞
Dr|Drift since calibration|1.5|rectangular|=SQRT(3)|1|=C5/E5*F5|∞
Res|Resolution|0.5|rectangular|=SQRT(3)|1|=C6/E6*F6|∞
T|Temperature|2|U-shaped|=SQRT(2)|0.44|=C7/E7*F7|∞
H|Head correction|5|triangular|=SQRT(6)|0.085|=C8/E8*F8|∞
Rep|Repeatability|0.4|normal|1|1|=C9/E9*F9|4
uc|Combined standard uncertainty||normal|||=SQRT(SUMSQ(G4:G9))|=G10^4/(G9^4/H9)
U|Expanded uncertainty||normal (k = 2)|||=2*G10
""",
        [
            Fault("divisor", {"E5": "2"}),
            Fault("divisor", {"E8": "=SQRT(3)"}),
            Fault("divisor", {"E6": "1"}),
            Fault("divisor", {"E4": "=SQRT(3)"}),
            Fault("expanded-as-standard", {"E4": "1"}),
            Fault("linear-sum", {"G10": "=SUM(G4:G9)"}),
            Fault("linear-sum", {"G10": "=G4+G5+G6+G7+G8+G9"}),
            Fault("short-range", {"G10": "=SQRT(SUMSQ(G4:G8))"}),
            Fault("short-range", {"G10": "=SQRT(SUMSQ(G5:G9))"}),
            Fault("budget-total", {"G10": "1.52"}),
            Fault("budget-total", {"G10": "=SQRT(SUM(G4:G9))"}),
            Fault("budget-total", {"G10": "=SQRT(G4^2+G5^2+G6^2+G8^2+G9^2)"}),
            Fault("budget-total", {"G11": "=G10"}),
            Fault("coverage-factor", {"C9": "4"}, "G11", same=False),
            Fault("odd-formula", {"G7": "=C7/E7"}),
            Fault("constant-in-run", {"G6": "0.5"}),
            Fault("number-as-text", {"G6": "'0.29"}, same=False),
        ],
        budgets=1,
    ),
    "ea": Layout(
        """
Quantity|Estimate|Standard uncertainty|Probability distribution|Sensitivity coefficient|Uncertainty contribution
Xi|xi|u(xi)||ci|ui(y)
mS|10000.005|0.0225|normal|1|=C3*E3
δmD|0|0.00895|rectangular|1|=C4*E4
δm|0.02|0.0144|normal|1|=C5*E5
δmC|0|0.00577|rectangular|-2|=C6*E6
δB|0|0.00577|rectangular|1|=C7*E7
mX|=SUM(B3:B7)||||=SQRT(SUMSQ(F3:F7))
""",
        [
            Fault("linear-sum", {"F8": "=SUM(F3:F7)"}),
            Fault("budget-total", {"F8": "0.0251"}),
            Fault("odd-formula", {"F5": "=C4*E5"}),
            Fault("odd-formula", {"F7": "=C5*E7"}),
            Fault("constant-in-run", {"F7": "0.007"}),
        ],
        corner="C5",
        budgets=1,
    ),
    "german": Layout(
        """
Messunsicherheitsbudget Kolbenmanometer
Einflussgröße|Schätzwert|Unsicherheit|||Standardmess-unsicherheit|Sensitivitätskoeffizient|Beitrag|Varianz|Freiheitsgrade
||Halbbreite|Verteilung|Teiler|||in Pa|in Pa²
Normal (Kalibrierschein, k=2)|100000|4|Normal|2|=C4/E4|1|=F4*G4|=H4^2|50
Temperatur|20|0.5|Rechteck|1.732|=C5/E5|-2.2|=F5*G5|=H5^2
Auflösung|0|1|Rechteck|3.464|=C6/E6|1|=F6*G6|=H6^2
Höhe|0.1|0.005|Dreieck|2.449|=C7/E7|8400|=F7*G7|=H7^2
Wiederholpräzision|0|0.9|Normal|1.732|=C8/E8|1|=F8*G8|=H8^2|2
Summe||||||||=SUM(I4:I8)

Kombinierte Standardunsicherheit|||||||=SQRT(I9)
Erweiterungsfaktor k|||||||2
Erweiterte Messunsicherheit|||||||=H11*H12
""",
        [
            Fault("divisor", {"E5": "2.449"}, same=False),
            Fault("expanded-as-standard", {"E4": "1"}),
            Fault("short-range", {"I9": "=SUM(I4:I7)"}),
            Fault("budget-total", {"H11": "=I9"}),
            Fault("linear-sum", {"H11": "=SUM(H4:H8)"}),
            Fault("coverage-factor", {"C8": "60"}, "H12", same=False),
            Fault("odd-formula", {"I6": "=H6*2"}),
            Fault("hidden-row", {"I6": "(hide)"}, same=False),
        ],
        corner="B3",
        merged=("A1:J1", "A2:A3", "B2:B3", "C2:E2", "F2:F3", "G2:G3", "J2:J3"),
        budgets=1,
    ),
    "french": Layout(
        """
Bilan des incertitudes||||||Lectures
Composante|Incertitude|Loi|Incertitude-type|Coefficient de sensibilité||10.002
Étalon (incertitude élargie)|0.004|normale|=B3/2|1||10.004
Résolution|0.001|rectangulaire|=B4/(2*SQRT(3))|1||10.001
Dérive|0.002|rectangulaire|=B5/SQRT(3)|1||10.003
Hystérésis|0.003|rectangulaire|=B6/SQRT(3)|1||10.002
Température|1|en U|=B7/SQRT(2)|0.0004
Pression de ligne|0.001|rectangulaire|=B8/SQRT(3)|1
Répétabilité|=STDEV(G2:G6)|normale|=B9/SQRT(5)|1

Incertitude-type composée|=SQRT(SUMPRODUCT(D3:D9^2,E3:E9^2))
k|2
Incertitude élargie|=ROUNDUP(B11*B12,4)
""",
        [
            Fault("divisor", {"D5": "=B5/2"}),
            Fault("divisor", {"D7": "=B7/SQRT(3)"}),
            Fault("expanded-as-standard", {"D3": "=B3"}),
            Fault("population-deviation", {"B9": "=STDEVP(G2:G6)"}),
            Fault("coverage-factor", {"G4": "10.05"}, "B12", same=False),
            Fault("budget-total", {"B11": "0.0041"}),
            Fault("number-as-text", {"G4": "'10,001"}, same=False),
        ],
        corner="D2",
        budgets=1,
    ),
    "spanish": Layout(
        """
Fuente de incertidumbre|Unidad|Semiamplitud|Distribución|Divisor|Incertidumbre típica|Sensibilidad|Contribución (Pa)
Patrón|Pa|12|Normal|2|6|1|6
Deriva|Pa|5|Rectangular|√3|2.9|1|2.9
Temperatura|°C|0.5|Rectangular|√3|0.29|22|6.4
Altura|m|0.002|Triangular|√6|0.00082|8500|6.9
Resolución|Pa|1|Rectangular|2√3|0.29|1|0.29
Incertidumbre combinada|||||||12
Incertidumbre expandida (k=2)|||||||23
""",
        [
            Fault("divisor", {"E3": "2", "F3": "2.5", "H3": "2.5"}, same=False),
            Fault("linear-sum", {"H7": "22.5", "H8": "45"}, same=False),
            Fault("budget-total", {"H7": "9.5", "H8": "19"}, same=False),
            Fault("budget-row", {"H4": "4.6"}, same=False),
            Fault("budget-total", {"H8": "18"}, same=False),
        ],
        corner="A20",
        budgets=1,
    ),
    "ppm": Layout(
        """
Source|Standard uncertainty (ppm)||Source|u|Sensitivity|Contribution|Contribution %
Type A|||Mass|0.00001|20000|=E2*F2|=G2^2/$G$6^2*100
Scatter|3||Gravity|0.000005|100000|=E3*F3|=G3^2/$G$6^2*100
Fit|2||Area|2E-10|-2E10|=ABS(E4*F4)|=G4^2/$G$6^2*100
Combined type A|=SQRT(SUMSQ(B3:B4))||Tilt|0.0001|50|=E5*F5|=G5^2/$G$6^2*100
Type B|||u_c|||=SQRT(SUMSQ(G2:G5))|=SUM(H2:H5)
Area of the standard|12||U (kPa)|||=2*G6/1000
Masses|4
Temperature|2.5
Combined type B|=SQRT(SUMSQ(B7:B9))
Total|=SQRT(B5^2+B10^2)
Expanded uncertainty, %|=2*B11/10000
""",
        [Fault("linear-sum", {"B11": "=B5+B10"}), Fault("linear-sum", {"G6": "=SUM(G2:G5)"})],
        budgets=2,
    ),
    "correlated": Layout(
        """
Component|Standard uncertainty|Sensitivity|Contribution|Degrees of freedom
Mass 1|0.2|1|=B2*C2|inf
Mass 2|0.3|1|=B3*C3|inf
Resolution|0.1|1|=B4*C4|inf
Repeatability|0.5|1|=B5*C5|3
Sum, for information|||=SUM(D2:D5)
Combined uncertainty|||=SQRT((D2+D3)^2+D4^2+D5^2)
Effective degrees of freedom|||=D7^4/(D5^4/E5)
Coverage factor|||=TINV(0.0455,D8)
Expanded uncertainty|||=MAX(D7*D9,2)
""",
        [Fault("coverage-factor", {"D9": "2"})],
        budgets=1,
    ),
    "copied": Layout(
        """
Expanded uncertainty of the standard (k=2)|0.8

Input quantity|Type|Std. uncertainty
Standard|B|=B1/2
Resolution|B|=0.1/SQRT(12)
Repeatability|A|0.21
Combined||=SQRT(SUMSQ(C4:C6))|k =|2
""",
        [Fault("expanded-as-standard", {"C4": "=B1"})],
        budgets=1,
    ),
    "mass lab": Layout(
        """
Description|Symbol|Estimated value|d.f.|Type|Distribution|k|Divisor|Standard uncertainty|Contribution (%)
Standard|us|0.05|200|B|Normal|2|2|=C2/H2|=I2^2/$I$6^2
Process|sp|0.02|60|A|Normal, 1s||1|=C3/H3|=I3^2/$I$6^2
Buoyancy|ub|0.01|∞|B|Rectangular||=SQRT(3)|=C4/H4|=I4^2/$I$6^2
Bias|ud|0.008|∞|B|Rectangular||=SQRT(3)|=C5/H5|=I5^2/$I$6^2
Combined uncertainty, uc||||||||=SQRT(SUMSQ(I2:I5))|=SUM(J2:J5)
Coverage factor, k||||||||2
Expanded uncertainty, U||||||||=CEILING(I6*I7,0.025)
""",
        [Fault("expanded-as-standard", {"H2": "1"}), Fault("divisor", {"H4": "3"})],
        budgets=1,
    ),
    "dkd": Layout(
        """
Größe|Schätzwert|Breite der Verteilung|Wahrscheinlichkeitsverteilung|Teiler|Unsicherheit|ci|Beitrag
Xi|xi|2a|||u(xi)||ui(y)
Normal|60|0.012|Normalverteilung|2|=C3/2/E3|-1|=ABS(F3*G3)
Temperatur|20|2|Rechteckverteilung|√3|=C4/2/SQRT(3)|0.0013|=ABS(F4*G4)
Anzeige|60.1|0.2|Rechteckverteilung|√3|=C5/2/SQRT(3)|1|=ABS(F5*G5)
Umkehrspanne|0|0.1|Rechteckverteilung|√3|=C6/2/SQRT(3)|1|=ABS(F6*G6)
Δp|0.1||||||=SQRT(H3^2+H4^2+H5^2+H6^2)
U = k·u (k = 2)|||||||=2*H7
""",
        [Fault("divisor", {"F5": "=C5/2"}, same=False), Fault("budget-total", {"H8": "=H7"})],
        budgets=1,
    ),
    "points": Layout(
        """
|Standard uncertainty in Pa
Component|at 1 MPa|at 5 MPa|at 10 MPa
Expanded uncertainty of the reference, halved|10|50|100
Combined linearity and hysteresis|8|12|30
Total drift|5|25|50
Relative humidity|1|1|1
Combined standard uncertainty|13.8|57.2|116
Expanded uncertainty (k = 2)|28|115|232
""",
        [
            Fault("linear-sum", {"D7": "181", "D8": "362"}, same=False),
            Fault("budget-total", {"C8": "57.2"}, same=False),
        ],
        merged=("B1:D1",),
        budgets=1,
    ),
    "inputs": Layout(
        """
Quantity|Value|Standard uncertainty|Relative standard uncertainty
Mass|50|0.00005|=C2/B2
Gravity|9.80665|0.000005|=C3/B3
Area|0.000049|5E-10|=C4/B4

Pressure|=B2*B3/B4
Combined standard uncertainty|=B6*SQRT(SUMSQ(D2:D4))
Combined uncertainty, as a fraction|=SQRT(SUMSQ(D2:D4))
""",
        budgets=1,
    ),
    "units": Layout(
        """
Source|Limits|Unit|Distribution|Standard uncertainty (kPa)
Reference|0.02|% of reading|normal, k=2|0.07
Resolution|0.1|psi|rectangular|=B3*6.895/SQRT(3)
Drift|0.05|psi|rectangular|0.2
Zero|0.3|kPa|rectangular|0.17
Repeatability||||0.12
Combined uncertainty||||0.50
Larger of resolution and repeatability only||||=SQRT(E2^2+E4^2+E5^2+MAX(E3,E6)^2)
""",
        [Fault("divisor", {"E5": "0.15", "E7": "0.49"}, same=False)],
        budgets=1,
    ),
}
