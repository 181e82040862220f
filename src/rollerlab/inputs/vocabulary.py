"""The words of headings in English, German, Ukrainian and Russian: the one list for every table.

All are in lower case. A word that ends in * stands for every word that starts so, which covers endings
and compounds.
"""

from __future__ import annotations

from collections.abc import Iterable


class Words:
    """Some words, given in one text and parted by spaces."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._whole = {word for word in text.split() if not word.endswith("*")}
        self._stems = tuple(word.removesuffix("*") for word in text.split() if word.endswith("*"))

    def __contains__(self, word: str) -> bool:
        return word in self._whole or word.startswith(self._stems)

    def __or__(self, other: Words) -> Words:
        return Words(f"{self._text} {other._text}")

    def any_of(self, words: Iterable[str]) -> bool:
        return any(word in self for word in words)


# Any table
RUNNING_NUMBER = Words(
    "nr no num number nummer # № n° index idx i id item row line lfd pos point pt punkt messpunkt sample step "
    "номер п з пп зп точка точки"
)
NAME = Words(
    "name case loadcase lc lf description label title condition state mode scenario lastfall fall bezeichnung "
    "beschreibung betriebszustand назва название наименование найменування випадок случай режим опис описание "
    "варіант вариант"
)
REMARK = Words(
    "remark* comment* note* source bemerkung* kommentar* anmerkung* hinweis* quelle примітк* примечани* "
    "коментар* комментари*"
)
TOTAL = Words(
    "total* sum sums subtotal grand overall σ ∑ summe* gesamt* insgesamt zwischensumme разом всього усього сума "
    "підсумок итог* всего сумма razem suma somme somma soma totaal summa celkem spolu toplam yhteensä összesen"
)

# Loads
LOAD = Words(
    "force forces load loads loading f kraft last belastung сила сили силы зусилля усилие навантаження нагрузка"
)
PLAIN = LOAD | Words(
    "total resultant resulting applied acting design nominal working static max maximum min minimum mean average "
    "equivalent value ring bearing crane of on the at about in component gesamt resultierend* сумарн* суммарн* "
    "розрахунков* расчетн* расчётн* максимальн* на"
)
"""Words that leave the meaning of a heading as it is."""
NOT_A_LOAD = Words(
    "allow* permiss* limit* rated rating capacity deviation std sigma factor ratio stiffness play clearance arm "
    "zul zulässig* grenz* tragzahl допуст* гранич* предельн* відхилення отклонение коефіцієнт коэффициент"
)
"""Words by which a heading with a load's name means something else."""
AXIAL = Words("axial axialkraft axiallast axialbelastung fa fax fv vertical thrust vertikal* осьов* осев* вертикальн*")
RADIAL = Words(
    "radial radiale radialkraft radiallast radialbelastung fr frad fh horizontal* lateral радіальн* радиальн* "
    "горизонтальн*"
)
OVERTURNING = Words("overturning tilting tipping mk мк kippmoment kipp перекидн* перекида* опрокидыва*")
MOMENT = Words("moment moments m м момент")
TORQUE = Words(
    "mz torque slewing slew swing yaw drive drehmoment schwenkmoment antriebsmoment крутн* обертальн* крутящ* "
    "вращающ* поворот*"
)
COMPONENTS = {"fx": "force_x", "fy": "force_y", "fz": "force_z", "mx": "moment_x", "my": "moment_y"}
DIRECTION = Words("direction richtung напрям* направлени*")
ANGLE = Words("angle phi φ theta azimuth winkel кут угол")

# Shares and times
SHARE = Words(
    "share shares percent percentage per cent fraction proportion % anteil zeitanteil prozent частка доля відсот* "
    "процент*"
)
DURATION = Words("duration hours dauer betriebsstunden stunden тривалість годин* длительность продолжительность часы")
STAMP = Words("timestamp stamp datetime clock zeitstempel uhrzeit")
TIME = Words("time zeit betriebszeit час часу время времени")
TURNS = Words("revolutions revs turns umdrehungen оберти обертів обороты оборотов")
SPEED = Words("speed rpm drehzahl швидкість скорость частота")
OF_SERVICE = PLAIN | Words(
    "operating operation service running duty life case slewing slew swing rotation rotational t n роботи работы "
    "обертання вращения повороту поворота"
)
"""Words that leave a share, a time or a speed what it is."""

# Curves
POSITION = Words("position distance length lateral weg abstand länge messstrecke позиц* положен* відстань расстояние")
HEIGHT = Words("height profile raw primary höhe hoehe profil висота высота профіль профиль")
DROP = Words("drop crowning absenkung rücknahme abfall спад зниження снижение")
FLATNESS = Words("deviation flatness abweichung ebenheit відхилення отклонение")
VALID = Words("valid validity ok good gültig gueltig дійсн* действительн*")
STATUS = Words("flag status invalid error ungültig")
OTHER_CHANNEL = TIME | Words(
    "intensity signal quality temperature temp force speed roughness waviness intensität temperatur rauheit "
    "welligkeit температура"
)
"""What an instrument records beside the profile."""
YES = Words("1 true yes y ok valid ja wahr так да")
NO = Words("0 false no n invalid nein falsch ні нет")

UNIT_ROW = Words("unit units einheit* одиниц* единиц* од ед")
ALL_WORDS = NAME | TOTAL | LOAD | AXIAL | RADIAL | OVERTURNING | MOMENT | ANGLE | SHARE | DURATION | TIME | HEIGHT
"""Enough of the above to tell which code page makes sense of a file."""
