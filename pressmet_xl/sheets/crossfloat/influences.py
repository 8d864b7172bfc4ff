"""How each common input moves each reading's area away from the fitted curve: the partial derivatives, written out."""

from pressmet_xl.jobs.crossfloat import STANDARD, SURROUNDINGS, TEST
from pressmet_xl.methods.crossfloat_equilibria import SIDES
from pressmet_xl.physics.mass import CONVENTIONAL_AIR_DENSITY
from pressmet_xl.sheets.book import Book
from pressmet_xl.sheets.crossfloat.common import SHORT, by_reading, result, step
from pressmet_xl.sheets.page import Page
from pressmet_xl.sheets.specs import Column, name_of

GROUPS = {"common": SURROUNDINGS, "standard": STANDARD, "test": TEST}
_SUBTITLE = "∂A/∂x − A′(p) ∂p/∂x in mm² for one unit of each input: its effect on a reading's distance from the curve."


def influences(book: Book) -> None:
    formulas = _common() | _standard() | _test()
    titles = ("Influences of site, fluid and sensor", "Influences of the standard", "Influences of the test balance")
    for (group, entries), title in zip(GROUPS.items(), titles, strict=True):
        columns = _chain_rule() if group == "common" else []
        for entry in entries:
            label = entry.label.rpartition(": ")[2]
            heading = f"{label[0].upper()}{label[1:]}\n({entry.number.unit or 'relative'})"
            columns.append(result(heading, f"by_{name_of(entry.path)}", formulas[entry.path], SHORT))
        page = Page(book, f"Influences, {group}", title, _SUBTITLE, (5, *[13] * len(columns)), landscape=True)
        by_reading(page, columns, f"{group} influences")


def _chain_rule() -> list[Column]:
    slope = "area_value*(distortion_value+2*distortion2_value*{pressure})"
    stiffness = "standard_area*{standard_thermal}*(1+2*standard_distortion*{generated})"
    return [
        step("Pressure p\n(MPa)", "per_pressure", f"-({{areas}}/{{pressure}}+{slope})", SHORT),
        step("Standard's force (N)", "standard_per_force", f"{{per_pressure}}/({stiffness})", SHORT),
        step("Test force\n(N)", "test_per_force", "{areas}/{test_force}", SHORT),
    ]


def _both(force: str) -> str:
    """Through both forces; `force` is the change in one, with @ for its side."""
    return "+".join(f"{{{side}_per_force}}*{force.replace('@', side)}" for side in SIDES)


def _common() -> dict[str, str]:
    height = "{per_pressure}*test_height_above_standard/1000000"
    air = _both("@_gravity*(@_buoyancy_volume/1000000-{@_volume})")
    return {
        "site.gravity": f"({_both('@_gravity*{@_net}')}-{{per_pressure}}*{{head}}/1000000)/site_gravity",
        "site.air_density": f'IF(mode="gauge",{air}+{height}*site_gravity,0)',
        "site.thermometer": "{by_standard_temperature}+{by_test_temperature}",
        "fluid.density": f"-{{compression}}*(({_both('@_gravity*@_buoyancy_volume')})/1000000+{height}*site_gravity)",
        "fluid.surface_tension": f"({_both('@_wetted')})/1000",
        "sensor.span": "{per_pressure}*N({sensor_difference})",
    }


def _through_force(side: str) -> dict[str, str]:
    weighed_in = f'IF(@_masses="conventional",{CONVENTIONAL_AIR_DENSITY},0)'
    sine = "SQRT(SIN(@_tilt/1000)^2+0.75*(u_@_tilt/1000)^2)"
    changes = {
        "mass": "@_gravity*{@_apparent}",
        "mass_density": f"@_gravity*({{air}}-{weighed_in})/(1/{{@_volume}}-{weighed_in}/{{@_true}})/@_mass_density",
        "tilt": f"(-site_gravity*{{@_net}}*{sine}/1000)",
        "buoyancy_volume": "@_gravity*({air}-{fluid})/1000000",
        "circumference": "fluid_surface_tension/1000",
    }
    return {f"{side}.{key}": f"{{@_per_force}}*{change}".replace("@", side) for key, change in changes.items()}


def _standard() -> dict[str, str]:
    relative = "-{standard_per_force}*{standard_force}"
    return _through_force("standard") | {
        "standard.area": f"{relative}/standard_area",
        "standard.distortion": "-{per_pressure}*{generated}^2/(1+2*standard_distortion*{generated})",
        "standard.expansion": f"{relative}*({{readings_standard_temperature}}-standard_reference)/{{standard_thermal}}",
        "standard.temperature": f"{relative}*standard_expansion/{{standard_thermal}}",
        "standard.residual_pressure": 'IF(mode="gauge",0,{per_pressure}/1000000)',
    }


def _test() -> dict[str, str]:
    return _through_force("test") | {
        "test.expansion": "-{areas}*({readings_test_temperature}-test_reference)/{test_thermal}",
        "test.temperature": "-{areas}*test_expansion/{test_thermal}",
        "test.residual_pressure": 'IF(mode="gauge",0,-{per_pressure}/1000000)',
        "test.height_above_standard": "-{per_pressure}*({fluid}-{air})*site_gravity/1000000",
    }
