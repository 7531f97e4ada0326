"""What the periods and the dynamic wind have to tell the engineer."""

import numpy as np

from prumada.analysis.linear import LinearAnalysis
from prumada.findings import Finding
from prumada.language import Message, msg
from prumada.standards.nbr6123.dynamic import LONGEST_STATIC_PERIOD, TALLEST_SIMPLIFIED

COMFORT_SCOPE = msg(
    "Comfort covers sway along the wind only. Sway across it, vortex shedding and twist are not checked."
)

_UNIFORM = 1.3  # the widest ratio to the median storey that still counts as uniform
_ODD_STOREYS = 0.1  # the share of the height that may differ: a roof, a plant room


def dynamic_findings(linear: LinearAnalysis) -> list[Finding]:
    wind, period = linear.structure.project.wind, float(linear.modes.periods[0])
    if not wind or not (wind.dynamic or period > LONGEST_STATIC_PERIOD):
        return []
    if linear.horizontal.shed:
        message = msg(
            "The first period is {period:.2f} s, and a shed's dynamic response is not computed.", period=period
        )
        return [Finding("warning", "static-wind-only", "wind", message)]
    if not wind.dynamic:
        message = msg(
            "The first period is {period:.2f} s. Above 1 s NBR 6123 (9.1) asks for the dynamic response, but only "
            "static wind is applied and comfort is not checked. Turn on the dynamic wind in the project's settings.",
            period=period,
        )
        return [Finding("warning", "static-wind-only", "wind", message)]

    findings = [Finding("warning", "dynamic-model-range", "wind", each) for each in beyond_the_model(linear)]
    if not wind.dynamic.amplification:
        message = msg(
            "ξ was computed from the wind spectrum, not read from the charts of NBR 6123. It can be well above "
            "the charts' value; type that in to use it."
        )
        findings.append(Finding("info", "spectral-amplification", "wind", message))
    for comfort in linear.comfort:
        if not (check := comfort.current).passes:
            message = msg(
                "Under {case}: {shortfall} Add stiffness, mass or damping.",
                case=comfort.case,
                shortfall=check.shortfall,
            )
            findings.append(Finding("error", "comfort", comfort.case, message))
        elif not (check := comfort.former).passes:
            message = msg(
                "Under {case}: {shortfall} The limit of the 2023 edition is met.",
                case=comfort.case,
                shortfall=check.shortfall,
            )
            findings.append(Finding("warning", "comfort-1988", comfort.case, message))
    findings += [Finding("warning", "comfort-unchecked", "wind", each) for each in comfort_omissions(linear)]
    return [*findings, Finding("info", "comfort-scope", "wind", COMFORT_SCOPE)]


def comfort_omissions(linear: LinearAnalysis) -> list[Message]:
    """Why comfort was not computed, wherever it was not."""
    wind = linear.structure.project.wind
    if not (wind and wind.dynamic):
        return [msg("Comfort was not checked: it needs the dynamic wind.")]
    done = {comfort.case for comfort in linear.comfort}
    return [
        msg("Comfort under {case} was not checked: none of the modes found sways the building that way.", case=case)
        for case, load in linear.horizontal.winds.items()
        if load.direction.sign > 0 and case not in done
    ]


def beyond_the_model(linear: LinearAnalysis) -> list[Message]:
    """The conditions of the simplified model that the building does not meet."""
    levels, masses = np.array(linear.structure.project.levels()), linear.modes.masses
    heights, messages = np.diff(levels), []
    if levels[-1] > TALLEST_SIMPLIFIED + 1e-6:
        messages.append(
            msg(
                "The building is {height:g} m tall, and the simplified dynamic model holds up to 150 m. "
                "Confirm the wind by the discrete model or in a wind tunnel.",
                height=round(levels[-1], 2),
            )
        )
    shares = (heights + np.append(heights[1:], 0)) / 2
    nearest = np.abs(masses.centres[:, 2:] - levels[1:]).argmin(axis=1)
    profiles = [np.bincount(nearest, masses.mass, len(heights)) / heights]
    profiles += [load.dynamic.areas / shares for load in linear.horizontal.winds.values() if load.dynamic]
    for profile in profiles:
        usual = np.median(profile)
        odd = (profile > _UNIFORM * usual) | (profile < usual / _UNIFORM)
        if heights[odd].sum() > max(_ODD_STOREYS * levels[-1], heights.max()) + 1e-6:
            message = msg(
                "The building's width or mass changes with height, and the simplified dynamic model takes both as "
                "uniform. Confirm the wind by the discrete model."
            )
            return [*messages, message]
    return messages
