Attribute VB_Name = "PressmetFunctions"
' Generated from pressmet_xl/udfs by "python -m pressmet_xl.addin.generate". Edit it there.
Option Explicit

Public Function PM_AIR_DENSITY(ByVal temperature_C As Variant, ByVal pressure_Pa As Variant, _
        ByVal humidity_percent As Variant, Optional ByVal co2 As Variant) As Variant
    PM_AIR_DENSITY = CallUDF("pressmet_xl.udfs.excel", "PM_AIR_DENSITY", Array(temperature_C, pressure_Pa, _
        humidity_percent, co2))
End Function

Public Function PM_COMBINE(ByVal contributions As Variant, Optional ByVal dofs As Variant, _
        Optional ByVal correlations As Variant) As Variant
    PM_COMBINE = CallUDF("pressmet_xl.udfs.excel", "PM_COMBINE", Array(contributions, dofs, correlations))
End Function

Public Function PM_CONVENTIONAL_MASS(ByVal mass As Variant, ByVal density As Variant) As Variant
    PM_CONVENTIONAL_MASS = CallUDF("pressmet_xl.udfs.excel", "PM_CONVENTIONAL_MASS", Array(mass, density))
End Function

Public Function PM_CONVERT(ByVal value As Variant, ByVal from_unit As Variant, _
        ByVal to_unit As Variant) As Variant
    PM_CONVERT = CallUDF("pressmet_xl.udfs.excel", "PM_CONVERT", Array(value, from_unit, to_unit))
End Function

Public Function PM_CONVERT_DIFFERENCE(ByVal value As Variant, ByVal from_unit As Variant, _
        ByVal to_unit As Variant) As Variant
    PM_CONVERT_DIFFERENCE = CallUDF("pressmet_xl.udfs.excel", "PM_CONVERT_DIFFERENCE", Array(value, from_unit, _
        to_unit))
End Function

Public Function PM_COVERAGE_FACTOR(ByVal dof As Variant, Optional ByVal probability As Variant) As Variant
    PM_COVERAGE_FACTOR = CallUDF("pressmet_xl.udfs.excel", "PM_COVERAGE_FACTOR", Array(dof, probability))
End Function

Public Function PM_EUROMET_1(ByVal testee_area As Variant, ByVal standard_area As Variant, _
        ByVal gravity As Variant, ByVal minimum As Variant, ByVal maximum As Variant) As Variant
    PM_EUROMET_1 = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_1", Array(testee_area, standard_area, gravity, _
        minimum, maximum))
End Function

Public Function PM_EUROMET_2A(ByVal rows As Variant, ByVal area As Variant, ByVal gravity As Variant, _
        ByVal air_density As Variant, ByVal fluid_density As Variant, Optional ByVal tilt As Variant) As Variant
    PM_EUROMET_2A = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_2A", Array(rows, area, gravity, air_density, _
        fluid_density, tilt))
End Function

Public Function PM_EUROMET_2B(ByVal rows As Variant, ByVal gravity As Variant, ByVal air_density As Variant, _
        Optional ByVal tilt As Variant) As Variant
    PM_EUROMET_2B = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_2B", Array(rows, gravity, air_density, tilt))
End Function

Public Function PM_EUROMET_2C(ByVal rows As Variant, ByVal difference As Variant, _
        Optional ByVal reference_temperature As Variant, Optional ByVal convention As Variant) As Variant
    PM_EUROMET_2C = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_2C", Array(rows, difference, _
        reference_temperature, convention))
End Function

Public Function PM_EUROMET_4A(ByVal rows As Variant, ByVal testee_area As Variant, _
        ByVal testee_tilt As Variant, ByVal testee_rows As Variant, ByVal standard_area As Variant, _
        ByVal standard_tilt As Variant, ByVal standard_rows As Variant, Optional ByVal mode As Variant, _
        Optional ByVal medium As Variant) As Variant
    PM_EUROMET_4A = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_4A", Array(rows, testee_area, testee_tilt, _
        testee_rows, standard_area, standard_tilt, standard_rows, mode, medium))
End Function

Public Function PM_EUROMET_4B(ByVal rows As Variant, ByVal testee_tilt As Variant, _
        ByVal testee_rows As Variant, ByVal standard_tilt As Variant, ByVal standard_rows As Variant, _
        Optional ByVal mode As Variant, Optional ByVal convention As Variant) As Variant
    PM_EUROMET_4B = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_4B", Array(rows, testee_tilt, testee_rows, _
        standard_tilt, standard_rows, mode, convention))
End Function

Public Function PM_EUROMET_4C(ByVal rows As Variant, ByVal testee_expansion As Variant, _
        ByVal standard_expansion As Variant) As Variant
    PM_EUROMET_4C = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_4C", Array(rows, testee_expansion, _
        standard_expansion))
End Function

Public Function PM_EUROMET_5(ByVal rows As Variant, Optional ByVal convention As Variant) As Variant
    PM_EUROMET_5 = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_5", Array(rows, convention))
End Function

Public Function PM_EUROMET_6(ByVal totals As Variant, ByVal testee_area As Variant, _
        ByVal standard_area As Variant, ByVal minimum As Variant, ByVal maximum As Variant, _
        Optional ByVal k As Variant, Optional ByVal column_8 As Variant, Optional ByVal column_9 As Variant, _
        Optional ByVal pressures As Variant, Optional ByVal areas As Variant, Optional ByVal u_area As Variant, _
        Optional ByVal u_distortion As Variant) As Variant
    PM_EUROMET_6 = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_6", Array(totals, testee_area, standard_area, _
        minimum, maximum, k, column_8, column_9, pressures, areas, u_area, u_distortion))
End Function

Public Function PM_EUROMET_7(ByVal columns As Variant) As Variant
    PM_EUROMET_7 = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_7", Array(columns))
End Function

Public Function PM_EUROMET_LINE(ByVal pressures As Variant, ByVal areas As Variant, _
        Optional ByVal table As Variant) As Variant
    PM_EUROMET_LINE = CallUDF("pressmet_xl.udfs.excel", "PM_EUROMET_LINE", Array(pressures, areas, table))
End Function

Public Function PM_FORMAT(ByVal value As Variant, ByVal U As Variant, _
        Optional ByVal digits As Variant) As Variant
    PM_FORMAT = CallUDF("pressmet_xl.udfs.excel", "PM_FORMAT", Array(value, U, digits))
End Function

Public Function PM_GENERATED_PRESSURE(ByVal mass_kg As Variant, ByVal area_m2 As Variant, _
        ByVal gravity As Variant, ByVal air_density As Variant, ByVal mass_density As Variant, _
        Optional ByVal distortion As Variant, Optional ByVal expansion As Variant, _
        Optional ByVal temperature_C As Variant, Optional ByVal reference_C As Variant, _
        Optional ByVal surface_tension As Variant, Optional ByVal volume_m3 As Variant, _
        Optional ByVal fluid_density As Variant, Optional ByVal tilt_rad As Variant, _
        Optional ByVal residual_Pa As Variant) As Variant
    PM_GENERATED_PRESSURE = CallUDF("pressmet_xl.udfs.excel", "PM_GENERATED_PRESSURE", Array(mass_kg, area_m2, _
        gravity, air_density, mass_density, distortion, expansion, temperature_C, reference_C, surface_tension, _
        volume_m3, fluid_density, tilt_rad, residual_Pa))
End Function

Public Function PM_HEAD_CORRECTION(ByVal fluid_density As Variant, ByVal air_density As Variant, _
        ByVal gravity As Variant, ByVal height_m As Variant) As Variant
    PM_HEAD_CORRECTION = CallUDF("pressmet_xl.udfs.excel", "PM_HEAD_CORRECTION", Array(fluid_density, air_density, _
        gravity, height_m))
End Function

Public Function PM_LOCAL_GRAVITY(ByVal latitude_deg As Variant, Optional ByVal height_m As Variant) As Variant
    PM_LOCAL_GRAVITY = CallUDF("pressmet_xl.udfs.excel", "PM_LOCAL_GRAVITY", Array(latitude_deg, height_m))
End Function

Public Function PM_POLYFIT(ByVal x As Variant, ByVal y As Variant, ByVal degree As Variant, _
        Optional ByVal u_y As Variant) As Variant
    PM_POLYFIT = CallUDF("pressmet_xl.udfs.excel", "PM_POLYFIT", Array(x, y, degree, u_y))
End Function

Public Function PM_QUOTED_ROWS(ByVal values As Variant, ByVal quotes As Variant) As Variant
    PM_QUOTED_ROWS = CallUDF("pressmet_xl.udfs.excel", "PM_QUOTED_ROWS", Array(values, quotes))
End Function

Public Function PM_STANDARD_UNCERTAINTY(ByVal quoted As Variant, ByVal distribution As Variant, _
        Optional ByVal k As Variant, Optional ByVal reading As Variant) As Variant
    PM_STANDARD_UNCERTAINTY = CallUDF("pressmet_xl.udfs.excel", "PM_STANDARD_UNCERTAINTY", Array(quoted, _
        distribution, k, reading))
End Function

Public Function PM_TRUE_MASS(ByVal mass As Variant, ByVal density As Variant) As Variant
    PM_TRUE_MASS = CallUDF("pressmet_xl.udfs.excel", "PM_TRUE_MASS", Array(mass, density))
End Function

Public Function PM_TYPE_A(ByVal readings As Variant) As Variant
    PM_TYPE_A = CallUDF("pressmet_xl.udfs.excel", "PM_TYPE_A", Array(readings))
End Function

Public Function PM_WHY(ByVal cell As Variant) As Variant
    PM_WHY = ReasonFor(cell)
End Function
