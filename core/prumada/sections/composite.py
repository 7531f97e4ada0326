"""A steel I acting with the concrete above the ribs of a deck."""

import math
from dataclasses import dataclass

from prumada.model.profiles import IShape
from prumada.sections.steel import steel_properties


@dataclass(frozen=True, slots=True)
class CompositeSection:
    """`modular_ratio` is the steel's modulus over the concrete's. Concrete in the ribs, or in tension, is ignored."""

    shape: IShape
    width: float
    rib_height: float
    topping: float
    modular_ratio: float

    @property
    def height(self) -> float:
        return self.shape.d + self.rib_height + self.topping

    @property
    def neutral_depth(self) -> float:
        """Of the elastic neutral axis, below the top of the slab."""
        area, width = steel_properties(self.shape).area, self.width / self.modular_ratio
        lever, slab = self.height - self.shape.d / 2, width * self.topping
        depth = (area * lever + slab * self.topping / 2) / (area + slab)
        if depth >= self.topping:
            return depth
        return (math.sqrt(area**2 + 2 * width * area * lever) - area) / width

    @property
    def transformed_inertia(self) -> float:
        steel, depth = steel_properties(self.shape), self.neutral_depth
        concrete = (depth**3 - max(depth - self.topping, 0) ** 3) / 3 * self.width / self.modular_ratio
        return steel.inertia_x + steel.area * (self.height - self.shape.d / 2 - depth) ** 2 + concrete

    def effective_inertia(self, interaction: float) -> float:
        """Ief = Ia + √η·(Itr − Ia). NBR 8800, annex L."""
        bare = steel_properties(self.shape).inertia_x
        return bare + math.sqrt(min(interaction, 1)) * (self.transformed_inertia - bare)

    def effective_modulus(self, interaction: float) -> float:
        """Wef = Wa + √η·(Wtr − Wa), at the bottom of the steel. NBR 8800, annex L."""
        bare, whole = (
            steel_properties(self.shape).elastic_x,
            self.transformed_inertia / (self.height - self.neutral_depth),
        )
        return bare + math.sqrt(min(interaction, 1)) * (whole - bare)
