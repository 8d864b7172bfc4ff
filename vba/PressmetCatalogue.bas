Attribute VB_Name = "PressmetCatalogue"
' Generated from pressmet_xl/udfs by "python -m pressmet_xl.addin.generate". Edit it there.
Option Explicit
Option Private Module

' For each function a Collection of pairs: (name, description), (call, result), then (argument, help).
Public Function FunctionCatalogue() As Collection
    Dim found As New Collection
    found.Add About_PM_AIR_DENSITY()
    found.Add About_PM_COMBINE()
    found.Add About_PM_CONVENTIONAL_MASS()
    found.Add About_PM_CONVERT()
    found.Add About_PM_CONVERT_DIFFERENCE()
    found.Add About_PM_COVERAGE_FACTOR()
    found.Add About_PM_EUROMET_1()
    found.Add About_PM_EUROMET_2A()
    found.Add About_PM_EUROMET_2B()
    found.Add About_PM_EUROMET_2C()
    found.Add About_PM_EUROMET_4A()
    found.Add About_PM_EUROMET_4B()
    found.Add About_PM_EUROMET_4C()
    found.Add About_PM_EUROMET_5()
    found.Add About_PM_EUROMET_6()
    found.Add About_PM_EUROMET_7()
    found.Add About_PM_EUROMET_LINE()
    found.Add About_PM_FORMAT()
    found.Add About_PM_GENERATED_PRESSURE()
    found.Add About_PM_HEAD_CORRECTION()
    found.Add About_PM_LOCAL_GRAVITY()
    found.Add About_PM_POLYFIT()
    found.Add About_PM_QUOTED_ROWS()
    found.Add About_PM_STANDARD_UNCERTAINTY()
    found.Add About_PM_TRUE_MASS()
    found.Add About_PM_TYPE_A()
    found.Add About_PM_WHY()
    Set FunctionCatalogue = found
End Function

Private Function About_PM_AIR_DENSITY() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_AIR_DENSITY", "Density of moist air by the CIPM-2007 equation, which is recommended for 15 to 27 " & ChrW(176) & "C and 600 to 1100 hPa.")
    pairs.Add Array("PM_AIR_DENSITY(temperature_C, pressure_Pa, humidity_percent, [co2])", "Returns the density in kg/m" & ChrW(179))
    pairs.Add Array("temperature_C", "Air temperature, in " & ChrW(176) & "C")
    pairs.Add Array("pressure_Pa", "Air pressure, in Pa")
    pairs.Add Array("humidity_percent", "Relative humidity, in per cent: 45, not 0.45")
    pairs.Add Array("co2", "Mole fraction of carbon dioxide, in mol/mol (default 0.0004)")
    Set About_PM_AIR_DENSITY = pairs
End Function

Private Function About_PM_COMBINE() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_COMBINE", "Combined and expanded uncertainty at 95.45 % (GUM 5 and G.4). Correlated contributions enter Welch-Satterthwaite as one term, with the fewest degrees of freedom among them.")
    pairs.Add Array("PM_COMBINE(contributions, [dofs], [correlations])", "Returns a row: u, effective dof, k, U")
    pairs.Add Array("contributions", "Sensitivity " & ChrW(215) & " standard uncertainty of each input, signed, in the result's unit")
    pairs.Add Array("dofs", "Degrees of freedom of each contribution; a blank is infinite")
    pairs.Add Array("correlations", "Square matrix of correlation coefficients (no unit); one half is enough, and a blank is 0")
    Set About_PM_COMBINE = pairs
End Function

Private Function About_PM_CONVENTIONAL_MASS() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_CONVENTIONAL_MASS", "Conventional mass from true mass: that of the 8000 kg/m" & ChrW(179) & " weight which it balances in air of 1.2 kg/m" & ChrW(179) & ".")
    pairs.Add Array("PM_CONVENTIONAL_MASS(mass, density)", "Returns the conventional mass, in the unit of the true mass")
    pairs.Add Array("mass", "True mass, in any unit")
    pairs.Add Array("density", "Density of the weight, in kg/m" & ChrW(179))
    Set About_PM_CONVENTIONAL_MASS = pairs
End Function

Private Function About_PM_CONVERT() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_CONVERT", "Converts a value, or a whole range, to another unit: pressure, temperature, mass, area and more. For an uncertainty or a difference of temperatures use PM_CONVERT_DIFFERENCE.")
    pairs.Add Array("PM_CONVERT(value, from_unit, to_unit)", "Returns the value in to_unit")
    pairs.Add Array("value", "A value or a range, in from_unit")
    pairs.Add Array("from_unit", "Its unit, such as MPa, bar, psi, kgf/cm2, mmHg, inH2O 60F or " & ChrW(176) & "C; mPa is not MPa")
    pairs.Add Array("to_unit", "The unit wanted, of the same kind")
    Set About_PM_CONVERT = pairs
End Function

Private Function About_PM_CONVERT_DIFFERENCE() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_CONVERT_DIFFERENCE", "Converts an uncertainty or a difference to another unit. A temperature scale's offset plays no part.")
    pairs.Add Array("PM_CONVERT_DIFFERENCE(value, from_unit, to_unit)", "Returns the difference in to_unit")
    pairs.Add Array("value", "A difference or a range of them, in from_unit")
    pairs.Add Array("from_unit", "Its unit, such as MPa, bar, psi, kgf/cm2, mmHg, inH2O 60F or " & ChrW(176) & "C; mPa is not MPa")
    pairs.Add Array("to_unit", "The unit wanted, of the same kind")
    Set About_PM_CONVERT_DIFFERENCE = pairs
End Function

Private Function About_PM_COVERAGE_FACTOR() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_COVERAGE_FACTOR", "The coverage factor k: Student's t at the degrees of freedom rounded down (GUM G.4.1), as TINV gives it.")
    pairs.Add Array("PM_COVERAGE_FACTOR(dof, [probability])", "Returns k (no unit)")
    pairs.Add Array("dof", "Degrees of freedom, from 1 up, or the text " & ChrW(8734))
    pairs.Add Array("probability", "Coverage probability as a fraction, such as 0.95 (default 0.9545)")
    Set About_PM_COVERAGE_FACTOR = pairs
End Function

Private Function About_PM_EUROMET_1() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_1", "EUROMET 220 sheet 1: the loads on the two balances.")
    pairs.Add Array("PM_EUROMET_1(testee_area, standard_area, gravity, minimum, maximum)", "Returns a column: testee at the maximum and minimum, standard at the minimum (kg); each one's load per Pa")
    pairs.Add Array("testee_area", "The effective area, in m" & ChrW(178))
    pairs.Add Array("standard_area", "The effective area, in m" & ChrW(178))
    pairs.Add Array("gravity", "The acceleration due to gravity, in m/s" & ChrW(178))
    pairs.Add Array("minimum", "The minimum pressure, in MPa")
    pairs.Add Array("maximum", "The maximum pressure, in MPa")
    Set About_PM_EUROMET_1 = pairs
End Function

Private Function About_PM_EUROMET_2A() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_2A", "EUROMET 220 sheets 2A and 3A: the uncertainty of the force on a piston at the minimum pressure, in N.")
    pairs.Add Array("PM_EUROMET_2A(rows, area, gravity, air_density, fluid_density, [tilt])", "Returns for each row: u, coefficient, contribution, variance; then a row with the total u and variance")
    pairs.Add Array("rows", "Columns 3 to 7, in SI units, of: mass and density of piston, carrier and load; buoyancy volume; datum height; reference pressure; other forces")
    pairs.Add Array("area", "The effective area, in m" & ChrW(178))
    pairs.Add Array("gravity", "The acceleration due to gravity, in m/s" & ChrW(178))
    pairs.Add Array("air_density", "The density of the air round the weights, in kg/m" & ChrW(179) & "; 0 in absolute mode")
    pairs.Add Array("fluid_density", "The density of the pressure medium, in kg/m" & ChrW(179))
    pairs.Add Array("tilt", "The tilt of the piston's axis, in rad (default 0)")
    Set About_PM_EUROMET_2A = pairs
End Function

Private Function About_PM_EUROMET_2B() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_2B", "EUROMET 220 sheets 2B and 3B: the uncertainty of the force for each pascal above the minimum, in N/Pa.")
    pairs.Add Array("PM_EUROMET_2B(rows, gravity, air_density, [tilt])", "Returns for each row: u, coefficient, contribution, variance; then a row with the total u and variance")
    pairs.Add Array("rows", "Columns 3 to 7 of: the mass per pascal (kg/Pa); its density (kg/m" & ChrW(179) & ")")
    pairs.Add Array("gravity", "The acceleration due to gravity, in m/s" & ChrW(178))
    pairs.Add Array("air_density", "The density of the air round the weights, in kg/m" & ChrW(179) & "; 0 in absolute mode")
    pairs.Add Array("tilt", "The tilt of the piston's axis, in rad (default 0)")
    Set About_PM_EUROMET_2B = pairs
End Function

Private Function About_PM_EUROMET_2C() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_2C", "EUROMET 220 sheets 2C and 3C: the relative uncertainty of the whole force, from temperature and tilt.")
    pairs.Add Array("PM_EUROMET_2C(rows, difference, [reference_temperature], [convention])", "Returns for each row: u, coefficient, contribution, variance; then a row with the total u and variance")
    pairs.Add Array("rows", "Columns 3 to 7 of: temperature (K); thermometer (K); area expansion (1/K); tilt (rad)")
    pairs.Add Array("difference", "The largest difference from the reference temperature, in K")
    pairs.Add Array("reference_temperature", "The reference temperature, in " & ChrW(176) & "C (default 20) (default 20)")
    pairs.Add Array("convention", "corrected (the default), or published to repeat the paper's slips (default corrected)")
    Set About_PM_EUROMET_2C = pairs
End Function

Private Function About_PM_EUROMET_4A() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_4A", "EUROMET 220 sheet 4A: the uncertainty of the force difference at the minimum pressure, in N.")
    pairs.Add Array("PM_EUROMET_4A(rows, testee_area, testee_tilt, testee_rows, standard_area, standard_tilt, standard_rows, [mode], [medium])", "Returns for each row: u, coefficient, contribution, variance; then a row with the total u and variance")
    pairs.Add Array("rows", "Columns 3 to 7, in SI units, of: air density; fluid density; common height; surface tension; gravity")
    pairs.Add Array("testee_area", "The effective area, in m" & ChrW(178))
    pairs.Add Array("testee_tilt", "The tilt of the piston's axis, in rad")
    pairs.Add Array("testee_rows", "Columns 3 to 7 of sheet 2A, in SI units")
    pairs.Add Array("standard_area", "The effective area, in m" & ChrW(178))
    pairs.Add Array("standard_tilt", "The tilt of the piston's axis, in rad")
    pairs.Add Array("standard_rows", "Columns 3 to 7 of sheet 3A, in SI units")
    pairs.Add Array("mode", "gauge (the default) or absolute (default gauge)")
    pairs.Add Array("medium", "oil (the default) or gas (default oil)")
    Set About_PM_EUROMET_4A = pairs
End Function

Private Function About_PM_EUROMET_4B() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_4B", "EUROMET 220 sheet 4B: the uncertainty of the force difference for each pascal above the minimum, in N/Pa.")
    pairs.Add Array("PM_EUROMET_4B(rows, testee_tilt, testee_rows, standard_tilt, standard_rows, [mode], [convention])", "Returns for each row: u, coefficient, contribution, variance; then a row with the total u and variance")
    pairs.Add Array("rows", "Columns 3 to 7 of: air density (kg/m" & ChrW(179) & "); gravity (m/s" & ChrW(178) & ")")
    pairs.Add Array("testee_tilt", "The tilt of the piston's axis, in rad")
    pairs.Add Array("testee_rows", "Columns 3 to 7 of sheet 2B, in SI units")
    pairs.Add Array("standard_tilt", "The tilt of the piston's axis, in rad")
    pairs.Add Array("standard_rows", "Columns 3 to 7 of sheet 3B, in SI units")
    pairs.Add Array("mode", "gauge (the default) or absolute (default gauge)")
    pairs.Add Array("convention", "corrected (the default), or published to repeat the paper's slips (default corrected)")
    Set About_PM_EUROMET_4B = pairs
End Function

Private Function About_PM_EUROMET_4C() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_4C", "EUROMET 220 sheet 4C: the relative uncertainty of the force ratio from one thermometer for both balances.")
    pairs.Add Array("PM_EUROMET_4C(rows, testee_expansion, standard_expansion)", "Returns for each row: u, coefficient, contribution, variance; then a row with the total u and variance")
    pairs.Add Array("rows", "Columns 3 to 7 of the thermometer's row, in K")
    pairs.Add Array("testee_expansion", "The testee's area expansion coefficient, in 1/K")
    pairs.Add Array("standard_expansion", "The standard's area expansion coefficient, in 1/K")
    Set About_PM_EUROMET_4C = pairs
End Function

Private Function About_PM_EUROMET_5() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_5", "EUROMET 220 sheet 5: the uncertainty of the standard's distortion coefficient, in 1/Pa.")
    pairs.Add Array("PM_EUROMET_5(rows, [convention])", "Returns for each row: u, coefficient, contribution, variance; then a row with the total u and variance")
    pairs.Add Array("rows", "Columns 3 to 7, in SI units, of: modulus; Poisson's ratio; outer radius; inner radius (or all four blank); a further uncertainty")
    pairs.Add Array("convention", "corrected (the default), or published to repeat the paper's slips (default corrected)")
    Set About_PM_EUROMET_5 = pairs
End Function

Private Function About_PM_EUROMET_6() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_6", "EUROMET 220 sheet 6: the relative uncertainty of the effective area at 11 pressures.")
    pairs.Add Array("PM_EUROMET_6(totals, testee_area, standard_area, minimum, maximum, [k], [column_8], [column_9], [pressures], [areas], [u_area], [u_distortion])", "Returns 11 rows: the paper's ten columns, and the expanded uncertainty")
    pairs.Add Array("totals", "The nine totals of sheets 2A to 4C, in order, each in its sheet's unit")
    pairs.Add Array("testee_area", "The effective area, in m" & ChrW(178))
    pairs.Add Array("standard_area", "The effective area, in m" & ChrW(178))
    pairs.Add Array("minimum", "The minimum pressure, in MPa")
    pairs.Add Array("maximum", "The maximum pressure, in MPa")
    pairs.Add Array("k", "The coverage factor (default 2) (default 2)")
    pairs.Add Array("column_8", "Relative type A uncertainties: 11, or one for all. Else give the points")
    pairs.Add Array("column_9", "Relative uncertainties of the standard's area: 11, or one. Else give u_area")
    pairs.Add Array("pressures", "The cross-float points' pressures, in MPa")
    pairs.Add Array("areas", "The cross-float points' areas in any one unit, or their ratios")
    pairs.Add Array("u_area", "The relative standard uncertainty of the standard's A0")
    pairs.Add Array("u_distortion", "The standard uncertainty of its distortion coefficient, in 1/Pa")
    Set About_PM_EUROMET_6 = pairs
End Function

Private Function About_PM_EUROMET_7() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_7", "EUROMET 220 sheet 7: the shares of the variance.")
    pairs.Add Array("PM_EUROMET_7(columns)", "Returns for each row: variance and per cent of the standard's area, of other type B, and of type A")
    pairs.Add Array("columns", "Columns 6 to 9 of sheet 6 (relative)")
    Set About_PM_EUROMET_7 = pairs
End Function

Private Function About_PM_EUROMET_LINE() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_EUROMET_LINE", "EUROMET 220 Appendix B: the straight line through cross-float points.")
    pairs.Add Array("PM_EUROMET_LINE(pressures, areas, [table])", "Returns a column: n, mean p, mean y, a, b, V, u(mean y), u(b); or for each point: y on the line, residual")
    pairs.Add Array("pressures", "The pressures, in any one unit")
    pairs.Add Array("areas", "The effective areas in any one unit, or the area ratios")
    pairs.Add Array("table", "line (the default) or points (default line)")
    Set About_PM_EUROMET_LINE = pairs
End Function

Private Function About_PM_FORMAT() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_FORMAT", "A result as it is stated (GUM 7.2.6): U to so many significant digits, and the value to the same place.")
    pairs.Add Array("PM_FORMAT(value, U, [digits])", "Returns text such as 0.996 " & ChrW(177) & " 0.012")
    pairs.Add Array("value", "The result, in any unit")
    pairs.Add Array("U", "Its expanded uncertainty, in the same unit")
    pairs.Add Array("digits", "Significant digits of U (default 2)")
    Set About_PM_FORMAT = pairs
End Function

Private Function About_PM_GENERATED_PRESSURE() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_GENERATED_PRESSURE", "The pressure that a loaded piston generates at its reference level (EUROMET 220, equations 1, 2 and 8), with the distortion solved at that pressure.")
    pairs.Add Array("PM_GENERATED_PRESSURE(mass_kg, area_m2, gravity, air_density, mass_density, [distortion], [expansion], [temperature_C], [reference_C], [surface_tension], [volume_m3], [fluid_density], [tilt_rad], [residual_Pa])", "Returns the pressure in Pa")
    pairs.Add Array("mass_kg", "True mass of the piston and its load, in kg")
    pairs.Add Array("area_m2", "Effective area A0 at zero pressure and the reference temperature, in m" & ChrW(178))
    pairs.Add Array("gravity", "Local acceleration of gravity, in m/s" & ChrW(178))
    pairs.Add Array("air_density", "Density of the air round the weights, in kg/m" & ChrW(179) & "; 0 in a vacuum")
    pairs.Add Array("mass_density", "Density of the weights, in kg/m" & ChrW(179) & "; 8000 if the mass is a conventional one")
    pairs.Add Array("distortion", "Distortion coefficient " & ChrW(955) & ", in 1/Pa (default 0)")
    pairs.Add Array("expansion", "Thermal expansion of the area, piston plus cylinder, in 1/" & ChrW(176) & "C")
    pairs.Add Array("temperature_C", "Temperature of the piston, in " & ChrW(176) & "C; needed with expansion")
    pairs.Add Array("reference_C", "Temperature at which A0 holds, in " & ChrW(176) & "C (default 20)")
    pairs.Add Array("surface_tension", "Of the oil, in N/m; it acts on the circumference 2" & ChrW(8730) & "(" & ChrW(960) & " A0) (default 0)")
    pairs.Add Array("volume_m3", "Buoyancy volume of the piston in the fluid, in m" & ChrW(179) & " (default 0)")
    pairs.Add Array("fluid_density", "Density of the fluid, in kg/m" & ChrW(179) & "; needed with volume_m3")
    pairs.Add Array("tilt_rad", "Angle between the piston and the vertical, in radians (default 0)")
    pairs.Add Array("residual_Pa", "Residual pressure round the weights in absolute mode, in Pa (default 0)")
    Set About_PM_GENERATED_PRESSURE = pairs
End Function

Private Function About_PM_HEAD_CORRECTION() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_HEAD_CORRECTION", "The head of a column of fluid, (fluid density " & ChrW(8722) & " air density) " & ChrW(215) & " g " & ChrW(215) & " height: by how much the pressure is lower at a point that much higher up.")
    pairs.Add Array("PM_HEAD_CORRECTION(fluid_density, air_density, gravity, height_m)", "Returns the difference in Pa; subtract it from the pressure at the reference level")
    pairs.Add Array("fluid_density", "Density of the oil or gas at the working pressure, in kg/m" & ChrW(179))
    pairs.Add Array("air_density", "Density of the air, in kg/m" & ChrW(179) & "; 0 for absolute pressures")
    pairs.Add Array("gravity", "Local acceleration of gravity, in m/s" & ChrW(178))
    pairs.Add Array("height_m", "Height of the point above the reference level, in m; negative below it")
    Set About_PM_HEAD_CORRECTION = pairs
End Function

Private Function About_PM_LOCAL_GRAVITY() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_LOCAL_GRAVITY", "Normal gravity on the WGS 84 ellipsoid. Local anomalies, commonly some tens of ppm, are not in it.")
    pairs.Add Array("PM_LOCAL_GRAVITY(latitude_deg, [height_m])", "Returns g in m/s" & ChrW(178))
    pairs.Add Array("latitude_deg", "Latitude, in degrees")
    pairs.Add Array("height_m", "Height above sea level, in m (default 0)")
    Set About_PM_LOCAL_GRAVITY = pairs
End Function

Private Function About_PM_POLYFIT() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_POLYFIT", "Least-squares polynomial with the standard uncertainties of its coefficients. A row with a blank x or y is skipped. Without u_y the uncertainties come from the scatter; with it, from u_y alone.")
    pairs.Add Array("PM_POLYFIT(x, y, degree, [u_y])", "Returns a row for each power from 0 up: coefficient, standard uncertainty")
    pairs.Add Array("x", "A row or column of x values, in any one unit")
    pairs.Add Array("y", "As many y values, in any one unit")
    pairs.Add Array("degree", "0 for a mean, 1 for a line, 2 for a quadratic, and so on")
    pairs.Add Array("u_y", "Standard uncertainty of y, in its unit: one for all, or one for each point")
    Set About_PM_POLYFIT = pairs
End Function

Private Function About_PM_QUOTED_ROWS() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_QUOTED_ROWS", "The standard uncertainty of each row of quoted inputs.")
    pairs.Add Array("PM_QUOTED_ROWS(values, quotes)", "Returns a column of standard uncertainties, each in the unit of its value")
    pairs.Add Array("values", "A column of values, of which a relative uncertainty is a share")
    pairs.Add Array("quotes", "Four columns: uncertainty; blank, ppm or %; standard, expanded or a distribution; k")
    Set About_PM_QUOTED_ROWS = pairs
End Function

Private Function About_PM_STANDARD_UNCERTAINTY() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_STANDARD_UNCERTAINTY", "The standard uncertainty from a quoted one (GUM 4.3): an expanded uncertainty over its k, or a half-width over " & ChrW(8730) & "3, " & ChrW(8730) & "6 or " & ChrW(8730) & "2.")
    pairs.Add Array("PM_STANDARD_UNCERTAINTY(quoted, distribution, [k], [reading])", "Returns the standard uncertainty, in the unit of the quoted one or of the reading")
    pairs.Add Array("quoted", "The quoted figure in any unit; or, with a reading, a fraction of it: 0.1% or ""20 ppm""")
    pairs.Add Array("distribution", "standard, normal (give k), or for a half-width rectangular, triangular or arcsine")
    pairs.Add Array("k", "The quoted coverage factor (no unit), for normal only")
    pairs.Add Array("reading", "The reading that a relative figure is a fraction of, in any unit")
    Set About_PM_STANDARD_UNCERTAINTY = pairs
End Function

Private Function About_PM_TRUE_MASS() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_TRUE_MASS", "True mass from the conventional mass on a weight's certificate.")
    pairs.Add Array("PM_TRUE_MASS(mass, density)", "Returns the true mass, in the unit of the conventional mass")
    pairs.Add Array("mass", "Conventional mass, in any unit")
    pairs.Add Array("density", "Density of the weight, in kg/m" & ChrW(179))
    Set About_PM_TRUE_MASS = pairs
End Function

Private Function About_PM_TYPE_A() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_TYPE_A", "Type A evaluation of repeated readings (GUM 4.2). Blank cells are skipped.")
    pairs.Add Array("PM_TYPE_A(readings)", "Returns a row: mean, standard deviation s, u = s/" & ChrW(8730) & "n, dof")
    pairs.Add Array("readings", "At least two readings, in any one unit")
    Set About_PM_TYPE_A = pairs
End Function

Private Function About_PM_WHY() As Collection
    Dim pairs As New Collection
    pairs.Add Array("PM_WHY", "Why a PM_ function gave an error value in a cell, and the cure.")
    pairs.Add Array("PM_WHY(cell)", "Returns the reason as text, or ""No error""")
    pairs.Add Array("cell", "The cell that shows #VALUE!, #NUM! or #N/A")
    Set About_PM_WHY = pairs
End Function
