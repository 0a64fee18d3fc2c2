"""What the maker can do about a warning or a blank."""

import re

# The first pattern that is found in a note gives its remedy.
_REMEDIES = {
    r"own weight takes|less than": "Shorten the table's spans, or print more decimals.",
    r"shortest span does not carry": (
        "Start spans_m at a shorter span, or accept that the profile is too light for this load."
    ),
    r"no (end bay|length of joint|tested joint|tested spring)|end bay cannot": (
        "Add the entry for these profiles to the system or restraint, or leave them out of the "
        "table."
    ),
    r"tested (joint|curve|flexibility)": (
        "Complete or correct the tested values of the system or restraint from their report."
    ),
    r"is declared|declared (one|values need|reactions|resistances)|takes no declared": (
        "Declare the value from its test report or approval, or keep the table within what is "
        "declared."
    ),
    r"shear stiffness": ("Describe stiffer sheeting or closer fixing, or give S_kN from tests."),
    r"Annex E|Table E\.1": "Leave out simplified = true, so that the general rule is used.",
    r"early crippling": (
        "Tabulate these profiles on cleats, or declare their tested reactions. Do not rely on "
        "the printed value."
    ),
    r"crippling|6\.1\.7|\bG[56]|opposed load|5950-5 5\.3|801 6\.5|web cleats|nested zeds": (
        "Tabulate these profiles on cleats, change the bearing, or declare their tested reactions."
    ),
    r"does not allow for": (
        "The printed value may be too high by that share. Use a standard that has the rule, or "
        "declare tested values."
    ),
    r"rational analysis are used|takes the Direct Strength|found by finite strips": (
        "Nothing, if you accept that method for these profiles."
    ),
    r"Direct Strength Method|finite strips are needed|plain C, U, Z or hat only": (
        "Choose the method with finite strips, in [design] or in the table."
    ),
    r"B4\.1|4600 2\.1\.3": (
        "Change the proportions, or set rational_analysis = true for values with lower factors."
    ),
    r"R factors|I6\.2\.1|1\.5 depths|33 ft": (
        "Keep the profile, laps and spans within I6.2.1, or tabulate the member between point "
        "restraints."
    ),
    r"is ignored": "The value allows for it. A larger lip, return or brim would be counted.",
    r"too round to be taken as sharp|sharp corners overstate": 'Use corners = "rounded".',
    r"must be joined|half as slender": (
        "Set a closer connector_spacing_mm, and state it to the designer."
    ),
    r"KL/r|L_E/r": "End the table at a lower height, or add restraints.",
    r"quarter of the span apart": "Add restraints, or accept the value as the note describes it.",
    r"alone (fails|exceeds|buckles|uses up)|without any roof load": (
        "The profile is too light for the load that acts beside the tabulated one. Accept the "
        "blank, or shorten the spans."
    ),
    r"construction span": "Accept the limit, use a thicker deck, or require shoring.",
    r"natural frequency": "Accept the blank, or end the table at a shorter span.",
    r"concentrated load (is not carried|exceeds)": (
        "The profile is too light for it at these spans. Accept the blank, or check the load."
    ),
    r"concentrated load|does not resist it at any span": (
        "Accept the limit, use a thicker sheet, or require boards to spread the load."
    ),
    r"outside beam theory|L/h is below": "Start the table at a longer span.",
    r"overhang (ends|must)": "Lengthen the overhang, or shorten its bearing.",
    r"can hardly be rigid": "Lengthen the joint, or give its tested stiffness and resistance.",
    r"Table 10\.3|10\.1\.5|10\.17|130 p|trough": (
        "Correct the sheeting or fastener_mm, or give C_D_kNm_m from tests."
    ),
    r"screw|washer": (
        "Change the screws or their number, or declare a tested resistance for holding down."
    ),
    r"top flange slopes at": "Nothing. The designer must provide for the load down the slope.",
    r"ECBL|not a Eurocode rule|6\.3\.4 is for": (
        "Choose the standard's own rule in [design], unless you accept this one."
    ),
    r"fu/fy|F_u / F_y|yield stress is not": (
        "Check that the national rules or an approval allow this steel."
    ),
    r"converge|does not settle": (
        "Leave these cases out, and report the profile to the authors of loadtables."
    ),
    r"s_?1": "Give s1_mm within the limit, or declare tested values.",
    r"curl": "Use a narrower or thicker flange, or accept that it deforms.",
    r" = .* (exceeds|is below) ": (
        "Check the dimensions. If they are right, the standard's rule ends here: change the "
        "profile, or declare tested values."
    ),
}


def remedy(note: str, *, blank: bool) -> str:
    for pattern, advice in _REMEDIES.items():
        if re.search(pattern, note):
            return advice
    if blank:
        return "No rule covers this case. Leave it out of the table, or declare tested values."
    return "Judge whether the values hold for your product. If not, leave these cases out."
