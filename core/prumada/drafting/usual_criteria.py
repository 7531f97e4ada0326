"""Values to pick a project's criteria from."""

from prumada.language import Message, msg

# The least S3 of each group of buildings. NBR 6123:2023, 5.4.
IMPORTANCE_FACTORS: dict[Message, float] = {
    msg("Rescue and safety buildings"): 1.11,
    msg("Crowds, schools, nurseries"): 1.06,
    msg("Homes, hotels, commerce, industry"): 1.0,
    msg("Unoccupied stores and silos"): 0.95,
    msg("Temporary works"): 0.83,
}

# fy and fu.
STEEL_GRADES_MPA = {"ASTM A36": (250.0, 400.0), "ASTM A572 Gr. 50": (345.0, 450.0), "ASTM A588": (345.0, 485.0)}
