"""The words of headings in Russian, English and German, each standing for one or more notions."""

from functools import lru_cache

from commissioning.importers.names.spelling import pattern, phrase

# Whole words; the first that fits wins. "~" stands for any ending.
_WORDS = {
    "referred co": "uco нсо counv cco",
    "referred nox": "cnox unox uno",
    "referred": "red bez hs unv~ undil~ unverd~ неразб~ norm normali[sz]~ ref reference~ referred "
    "bezug bezogen af corr~ привед~ пересч~ базов~ coaf conorm coref o2ref",
    "setpoint": "sp set setp~ soll~ устав~ задан~ зад target limit~ alarm~ предел~ норма норм нормат~ допуст~ пдк "
    "паспорт~ номин~ ном nominal rated design проект~ max~ min minimum макс~ мин минимальн~ авари~ grenz~ hh ll",
    "computed": "кпд укпд ркпд кит eff~ eta η α λ alpha альфа lambda ламбда лямбда коэф~ избыт(ка|ок) извоз excess "
    "ea exair q[1-6] qa~ qr потер~ loss~ ~verlust~ wirkungsgrad удельн~ specific услов~ "
    "рос[аы] тросы dew~ taupunkt atp "
    "ratio присос~ расч[её]т~ calc~ computed выброс~ теплот[аы] энтальп~ luftzahl",
    "other": "wet влажн~ feucht~ ring trim zul sup suppply pm "
    "насос~ pump~ деаэр~ deaer~ подшип~ bearing сопротивл~ перепад~ разн(ость|ица) diff~ delta δ dp dt δp δt "
    "status state статус quality качеств~ valid~ гвс подпит~ makeup контур~ hk ww pu бак~ tank стенк~ wall металл~ "
    "metal обмуров~ поверхн~ surface тпр itemp gt device instrument sensor[st] ток current скорост~ velocity "
    "уров(ень|ня) level влагосод~ рецирк~ recirc~ fgr конденс~ condens~ горяч~ hot подогрет~ preheated вторичн~ "
    "secondary сумм~ total~ накоп~ нараст~ атмсо amco ambco coamb coum no2 h2o насыщ~ saturat~ запальн~ pilot "
    "спрей впрыск~ откл~ отклон~ dev deviation std погрешн~ error",
    "o2": "o2 кислород~ oxygen (rest)?sauerstoff~",
    "co2": "co2 ro2 углекисл~ kohlendioxid",
    "co": "co угарн~ kohlenmonoxid",
    "no": "no",
    "nox": "nox stickoxid~",
    "so2": "so2",
    "h2": "h2 водород~ hydrogen",
    "ch4": "ch4 метан~ methane?",
    "temperature flue": "тдг тух~ туг tfg tflue tstack tabgas abgastemp~ rauchgastemp~ agt ft egt fluetemp stacktemp",
    "temperature air": "татм тхв твозд~ окрт tair tamb~ tluft vt verbrennungslufttemp~ lufttemp~ raumtemp~ "
    "umgebungstemp~ zulufttemp~ ansaug(luft)?temp~ airtemp",
    "temperature outdoor": "тнв тнар~ aussentemp~ oat",
    "temperature water feed": "тпв speisewassertemp~",
    "temperature water in": "твх~ тобр~ (kessel)?ru(e)?cklauftemp~",
    "temperature water out": "твых~ тпод (kessel)?vorlauftemp~",
    "temperature steam": "dampftemp~ тпара тпп",
    "temperature gas": "gastemp~ тгаза tgas",
    "temperature": "t temp~ темп~ tt te ti ϑ θ",
    "pressure baro": "рбар barom~ баром~ baro luftdruck",
    "pressure gas": "gasdruck ргаза",
    "pressure furnace": "feuerraumdruck",
    "pressure steam": "dampfdruck рпара",
    "pressure": "p давл~ press~ pres druck pt pi напор~",
    "draught": "разр[ея]ж~ разр тяг[аи]? draught draft zug kaminzug feinzug vacuum unterdruck",
    "flow steam": "паропроизв~ dampfmenge dampfleistung",
    "flow gas": "gasmenge gasverbrauch gasdurchfluss gasdurchsatz gasvolumenstrom газп",
    "flow": "расход~ flow~ rate consumption durchfluss durchsatz ~strom verbrauch потребл~ g",
    "output heat": "теплопроизв~ теплов(ая|ой) wa(e)?rmeleistung kesselleistung",
    "output": "output мощност~ производит~ нагрузк~ load power leistung",
    "heat": "heat thermal",
    "flue": "ух уход~ дым дымов~ дг уг отход~ газов газах газы газоход~ flue~ stk stack "
    "exhaust abgas rauchgas fg chimney "
    "труб[еы]",
    "gas": "газ газа газу газов(ой|ая|ого) gas erdgas",
    "outdoor": "наруж~ нар улиц~ уличн~ outdoor~ outside aussen~",
    "room": "um umg umgeb окр amb ambient room помещ~ котельной окруж~ атм атмосф~ atmospheric raum umgebung",
    "air": "воз возд воздух[аеу]? воздушн~ air luft verbrennungsluft zuluft ansaugluft intake хв дуть~",
    "water feed": "feedwater speisewasser fw",
    "feed": "пит питат~ feed",
    "water": "вод[аыеу] water wasser теплоносит~ сетев~",
    "superheated": "перегр~ пароперегр~ superheat~",
    "steam": "пар пар[ау] steam dampf",
    "drum": "бараб~ drum trommel",
    "oil": "мазут~ oil heizol дизел~ жидк~ солярк~",
    "fuel": "топлив~ fuel brennstoff угл[яь] coal",
    "burner": "горел~ форсун~ burners? brenner",
    "supply": "коллект~ регулятор~ гру грп header manifold regulator вводе?",
    "meter": "сч[её]тчик~ прибор~ расходомер~ meter",
    "damper": "заслон~ шибер~ damper klappe valve клапан~ направл~",
    "frequency": "частот~ freq~ чрп пч vfd",
    "count": "кол колич~ число number count lit работающ~ anzahl",
    "fan": "вентил~ fan geblase",
    "blowdown": "продув~ blowdown",
    "combustibles slag": "гшл",
    "combustibles fly_ash": "гун",
    "combustibles": "горюч(ие|их) combustibles? unburn(t|ed)",
    "slag": "шлак[еа]? slag",
    "fly_ash": "унос[еа]? fly",
    "furnace": "топк~ топочн~ furnace feuerraum firebox",
    "economiser": "эк вэк эконом~ eco econ~ eko",
    "air_heater": "воздухопод~ взп вп твп рвп luvo aph airheater",
    "exhauster": "дымосос~ exhauster saugzug",
    "boiler": "кот[её]л котл~ boiler kessel",
    "water in": "обратн~ обратк~ return ru(e)?cklauf",
    "water out": "прям(ая|ой) подач[аие] подающ~ vorlauf",
    "leaving": "supply",
    "in": "до перед вход~ вх before inlet entering upstream vor eintritt",
    "out": "за после выход~ вых after outlet out exit leaving downstream behind nach hinter austritt",
    "into": "in",
    "absolute": "абс абсолют~ abs absolut~",
    "gauge": "изб избыточн~ gauge uberdruck",
    "": "в на из по у и с к от для через при the of at by to and im am der des "
    "факт~ actual ist~ pv value val wert "
    "measured изм измер~ замер~ знач~ содерж~ концентр~ content conc~ gehalt объ[её]м~ vol volume масс~ mass dil dry "
    "непрерывн~ continuous "
    "сух~ средн~ ср ave avg mean average текущ~ степен~ откр~ opening position полож~ холодн~ cold горени~ comb~ "
    "природн~ natural сред[аы] продукт~ сгоран~ анализ~ газоанализ~ analy[sz]er plc scada ai db tag канал channel ch "
    "датчик~ sensor ик ir аппарат~ доля #",
}
_PATTERNS = [
    (frozenset(notions.split()), pattern("|".join(listed.replace("~", r"\w*").split())))
    for notions, listed in _WORDS.items()
]
_PHRASES = [
    (pattern(rf"\b(?:{source})\b"), word)
    for source, word in {
        r"(?:диоксид|двуокис)\w* углерода|углекисл\w* газ\w*|carbon dioxide": "co2",
        r"(?:оксид|окис|моно+ксид)\w* углерода|угарн\w* газ\w*|carbon monoxide": "co",
        r"(?:оксид|окисл)(?:ы|ов) азота|nitrogen oxides": "nox",
        r"(?:диоксид|двуокис)\w* серы|sul(?:ph|f)ur dioxide": "so2",
        r"т ра": "temp",
        r"продукт\w* (?:сгорания|горения)": "flue",
        r"excess(?= o2| oxygen)|остаточн\w*(?= o2| кислород)": "",
        r"у г|д г": "flue",
        r"х в": "air",
        r"тх в": "tair",
        r"nett?(?= (?:stack|flue|temp))|(?<=temp )nett?|(?<=temperature )nett?": "delta",
        r"н в": "outdoor",
        r"п в": "feedwater",
        r"air (?:pre)?heater": "airheater",
        r"id fan": "exhauster",
        r"flow temp\w*": "vorlauf temp",
        r"q (?:flue|agr|anet)": "loss",
        r"air free": "ref",
        r"(?:as|als|в пересчете на) no2": "",
        r"(?<=\w )no(?= \d+\b)": "",
        r"hot water": "water",
        r"(?:нормальн|стандартн|рабоч)\w* услови\w*|[нс] у": "",
        r"[fptai]+[tie] \d{3,}": "",
        r"boiler (?:room|house)(?= (?:\d+ )?(?:boiler|flue|stack))": "",
        r"в котельной|boiler (?:room|house)": "room",
    }.items()
]


@lru_cache(maxsize=8192)
def notions_of_word(word: str) -> frozenset[str] | None:
    """None for a word that is not known; numbers and stray letters mean nothing."""
    known = next((notions for notions, spelling in _PATTERNS if spelling.fullmatch(word)), None)
    return frozenset() if known is None and (word.isdigit() or len(word) == 1) else known


@lru_cache(maxsize=4096)
def notions_of(text: str) -> tuple[frozenset[str], bool]:
    """The notions in a name, and whether it has words that are not known."""
    plain = phrase(text)
    for spelling, word in _PHRASES:
        plain = spelling.sub(word, plain)
    found = [notions_of_word(word) for word in plain.split()]
    return frozenset().union(*filter(None, found)), None in found
