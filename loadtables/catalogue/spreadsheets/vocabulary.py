"""The words with which engineers head their columns, by the column that they mean."""

from collections.abc import Mapping


def _listed(**languages: str) -> tuple[str, ...]:
    return tuple(word for words in languages.values() for word in words.split(", "))


# The abbreviations of drawing offices, each with its word.
ABBREVIATIONS: Mapping[str, str] = {
    **dict.fromkeys(("btm", "bot", "bott"), "bottom"),
    **dict.fromkeys(("flg", "flng", "flge"), "flange"),
    **dict.fromkeys(("thk", "thick", "thkns"), "thickness"),
    **dict.fromkeys(("ht", "hgt"), "height"),
    "ang": "angle",
    "dpth": "depth",
    "grp": "group",
    "int": "internal",
    "lwr": "lower",
    "nom": "nominal",
    "oa": "overall",
    "prod": "product",
    "rad": "radius",
    "upr": "upper",
    "wdth": "width",
}

# Words that mean one column, whatever its cells hold.
PLAIN_WORDS: Mapping[str, tuple[str, ...]] = {
    "name": _listed(en="profile, profile name, section, section name, designation"),
    "grade": _listed(en="steel, steel grade"),
    "h_mm": _listed(en="depth, height, depth h, height h, web depth, overall depth"),
    "b_mm": _listed(
        en="width, flange, flange width, width b, flange b, top flange, top flange width"
    ),
    "b2_mm": _listed(en="bottom flange, bottom flange width"),
    "c_mm": _listed(en="lip, lip c, lip length, top lip"),
    "c2_mm": _listed(en="bottom lip"),
    "lip_deg": _listed(en="lip angle"),
    "t_mm": _listed(en="thickness, thickness t, nominal thickness, t nom"),
    "r_mm": _listed(en="radius, radius r, inner radius, inside radius, ri"),
    "fy_MPa": _listed(en="fyb, yield, yield strength"),
    "fu_MPa": _listed(en="tensile strength"),
}

# Words that may also head a column of the user's own, as "Type" and "Material" often do.
FURTHER_WORDS: Mapping[str, tuple[str, ...]] = {
    "name": _listed(
        en="designator, member, product, product code, section code, catalogue number",
        de="Profil, Bezeichnung, Profilbezeichnung, Profilname, Querschnitt",
        fr="profilé, nom, référence",
        pl="nazwa, oznaczenie, przekrój, kształtownik",
        es="perfil, nombre, designación, denominación, sección",
        it="profilo, profilato, nome, sigla, designazione, sezione",
        nl="profiel, naam, benaming, profielnaam",
    ),
    "shape": _listed(
        en="type, section type, profile type, section shape",
        de="Form, Typ, Profilform, Profiltyp, Querschnittsform",
        fr="forme",
        pl="kształt, rodzaj",
        es="forma, tipo",
        nl="vorm, profieltype",
    ),
    "family": _listed(
        en="product group, product family, profile group, profile family, section family",
        de="Produktgruppe, Profilgruppe, Profilfamilie",
        fr="famille",
        pl="rodzina, grupa produktów",
        es="familia",
        it="famiglia",
        nl="productgroep",
    ),
    "grade": _listed(
        en="material, quality, material grade, steel quality",
        de="Stahl, Stahlsorte, Stahlgüte, Güte, Werkstoff",
        fr="acier, nuance, nuance d'acier, matériau",
        pl="stal, gatunek, gatunek stali",
        es="acero, calidad, grado, tipo de acero",
        it="acciaio, materiale, qualità",
        nl="staal, staalsoort, staalkwaliteit, kwaliteit, materiaal",
    ),
    "h_mm": _listed(
        en="section depth, web height, overall height",
        de="Höhe, Hoehe, Profilhöhe, Steghöhe",
        fr="hauteur, hauteur d'âme",
        pl="wysokość, wysokość środnika",
        es="altura, canto, peralte",
        it="altezza",
        nl="hoogte, profielhoogte, lijfhoogte",
    ),
    "b_mm": _listed(
        en="flange 1, flange top, upper flange, b top",
        de="Breite, Flansch, Flanschbreite, Gurt, Gurtbreite, Obergurt, Obergurtbreite",
        fr="largeur, aile, semelle, largeur d'aile, aile supérieure, semelle supérieure",
        pl="szerokość, półka, szerokość półki, półka górna, pas górny",
        es="ancho, anchura, ala, ancho de ala, ala superior",
        it="larghezza, ala superiore",
        nl="breedte, flens, flensbreedte, bovenflens",
    ),
    "b2_mm": _listed(
        en="flange 2, flange bottom, lower flange, b bottom, b bot",
        de="Untergurt, Untergurtbreite",
        fr="aile inférieure, semelle inférieure",
        pl="półka dolna, pas dolny",
        es="ala inferior",
        it="ala inferiore",
        nl="onderflens",
    ),
    "c_mm": _listed(
        en="lip 1, lip top, lip depth, stiffening lip",
        de="Lippe, Lippenlänge, Lippenhöhe, Bördel, Lippe oben",
        fr="lèvre, bord tombé, retour",
        pl="zagięcie, odgięcie, usztywnienie",
        es="labio, pestaña, rigidizador",
        it="labbro, risvolto, irrigidimento",
        nl="liplengte, omzetting",
    ),
    "c2_mm": _listed(en="lip bottom, lower lip", de="Lippe unten"),
    "lip_deg": _listed(
        en="top lip angle",
        de="Lippenwinkel",
        fr="angle de lèvre",
        pl="kąt zagięcia",
        es="ángulo del labio",
        it="angolo del labbro",
        nl="liphoek",
    ),
    "lip2_deg": _listed(en="bottom lip angle"),
    "web_outer_mm": _listed(en="outer web, outer web depth"),
    "web_inner_mm": _listed(en="inner web, inner web depth, middle web"),
    "web_inset_mm": _listed(en="inset"),
    "web_fold_deg": _listed(en="fold angle, web fold angle"),
    "t_mm": _listed(
        en="thk, sheet thickness, wall thickness, total coated thickness",
        de="Dicke, Blechdicke, Nenndicke, Nennblechdicke, Stärke, Blechstärke, Wanddicke",
        fr="épaisseur, épaisseur nominale",
        pl="grubość, grubość blachy, grubość nominalna",
        es="espesor, espesor nominal",
        it="spessore, spessore nominale",
        nl="dikte, plaatdikte, nominale dikte",
    ),
    "t_core_mm": _listed(
        en="BMT, t BMT, thickness BMT, base metal thickness, base steel thickness, base thickness, "
        "bare thickness, design thickness, t design, core thickness, t cor",
        de="Kerndicke, Stahlkerndicke, Kernblechdicke",
        fr="épaisseur de calcul, épaisseur d'acier nu",
        pl="grubość rdzenia, grubość obliczeniowa",
        es="espesor base, espesor de cálculo, espesor del núcleo",
        it="spessore di calcolo, spessore del nucleo",
        nl="kerndikte, staalkerndikte",
    ),
    "mils": _listed(en="mil, thickness mil, thickness mils, mil thickness, t mil, t mils"),
    "r_mm": _listed(
        en="bend radius, corner radius, internal radius, inside bend radius, inner bend radius, "
        "inside corner radius, r inner",
        de="Innenradius, Biegeradius, Eckradius",
        fr="rayon, rayon intérieur, rayon de pliage",
        pl="promień, promień gięcia, promień wewnętrzny",
        es="radio, radio interior, radio de plegado",
        it="raggio, raggio interno, raggio di piega",
        nl="straal, binnenstraal, buigstraal, binnenradius",
    ),
    "coating_mm": _listed(
        en="zinc, galvanising, galvanizing",
        de="Überzug, Zinkauflage, Verzinkung",
        fr="revêtement, galvanisation",
        pl="powłoka, ocynk",
        es="recubrimiento, galvanizado",
        it="rivestimento, zincatura",
        nl="zinklaag",
    ),
    "tolerance_percent": _listed(
        de="Toleranz", pl="tolerancja", es="tolerancia", it="tolleranza", nl="tolerantie"
    ),
    "fy_MPa": _listed(
        en="yield stress, py, Re, ReH",
        de="Streckgrenze",
        fr="limite d'élasticité, limite élastique",
        pl="granica plastyczności",
        es="límite elástico",
        it="snervamento, tensione di snervamento",
        nl="vloeigrens",
    ),
    "fu_MPa": _listed(
        en="tensile, ultimate strength, Rm",
        de="Zugfestigkeit",
        fr="résistance à la traction",
        pl="wytrzymałość na rozciąganie",
        es="resistencia a tracción",
        it="tensione di rottura",
        nl="treksterkte",
    ),
}
