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
