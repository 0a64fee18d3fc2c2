"""What the `[design]` blocks of BS 5950-5 and IS 801 have in common."""

from loadtables.core.text import Statement, Text, text
from loadtables.standards.common.thickness import design_thickness
from loadtables.standards.standard import AT_THE_OUTER_FACE, ON_THE_CENTRE_LINE, Standard


class ClassicStandard(Standard):
    """The rules and statements that both blocks give."""

    def design_thickness(self, t_core: float, tolerance_percent: float) -> float:
        """The core, or less for strip that may be over 5 % thin, as under the other standards."""
        return design_thickness(t_core, tolerance_percent)

    def first_yield(self) -> Text:
        return ON_THE_CENTRE_LINE if self.corners == "sharp" else AT_THE_OUTER_FACE

    def shared_statements(self) -> list[Statement]:
        distortion = text(
            "The standard does not check it, and the values do not allow for it. A cell carries a "
            "warning where the rules of AISI S100-16 would lower it."
        )
        lateral = text(
            "The lesser of the results from the standard's formula and from the elastic critical "
            "moment of each length."
        )
        return [
            Statement(text("Distortional buckling"), distortion),
            Statement(text("Lateral buckling"), lateral),
            Statement(text("Moment resistance"), text("Elastic: no reserve beyond first yield.")),
        ]
