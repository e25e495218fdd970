"""What the reader says about columns and their values."""

from calculations.text import Text

AT = Text(
    "“AT” may be flue gas (German), air (English) or outdoor air, and the other columns do not say which. "
    "It was not read: choose its meaning.",
    "«AT» может означать температуру уходящих газов (нем.), воздуха (англ.) или наружного воздуха, а по другим "
    "столбцам это не определить. Столбец не прочитан: укажите величину.",
)
GUESSED = Text("“{label}” was taken for “{name}”. Check it.", "«{label}» принято за «{name}». Проверьте.")
REPEATED = Text(
    "“{label}” means the same as “{other}” and was not read. If it is another point or boiler, set its meaning.",
    "«{label}» означает то же, что «{other}», и не прочитано. Если это другая точка или котёл, укажите величину.",
)
WRONG_UNIT = Text(
    "“{label}” was not read: “{unit}” is not a known unit of this quantity. Choose the unit.",
    "«{label}» не прочитано: единица «{unit}» для этой величины неизвестна. Укажите единицу.",
)
NO_UNIT = Text(
    "“{label}” has no unit, so its values were not taken. Choose the unit.",
    "У «{label}» не указана единица, поэтому значения не приняты. Укажите единицу.",
)
UNIT_ASSUMED = Text("“{label}” has no unit; {unit} was assumed.", "У «{label}» не указана единица; принято: {unit}.")
UNIT_BY_SYSTEM = Text(
    "“{label}” has no unit; {unit} was taken, by your system of units.",
    "У «{label}» не указана единица; по вашей системе единиц принято: {unit}.",
)
NO_SUCH_COLUMN = Text(
    "There is no column “{label}”, so its correction was not applied.",
    "Столбца «{label}» нет, поэтому поправка для него не применена.",
)
NOT_NUMBERS = Text(
    "“{label}”: cells that are not numbers were left empty ({count}); the first is “{cell}” on line {line}.",
    "«{label}»: нечисловые ячейки оставлены пустыми ({count}); первая — «{cell}» в строке {line}.",
)
CODES = Text(
    "“{label}”: {code} was taken for the logger's mark of no value ({count}).",
    "«{label}»: {code} принято за признак отсутствия значения ({count}).",
)
OUTSIDE = Text(
    "“{label}”, line {line}: {problem} Such values: {count}. Check the unit and the meaning.",
    "«{label}», строка {line}: {problem} Таких значений: {count}. Проверьте единицу и величину.",
)
ABSOLUTE = Text(
    "“{label}” is absolute; 101.325 kPa was taken off to give gauge pressure.",
    "«{label}» — абсолютное давление; для перевода в избыточное вычтено 101,325 кПа.",
)
NEGATED = Text(
    "“{label}” is a pressure; its sign was changed to give the draught.",
    "«{label}» — давление; для перевода в разрежение изменён знак.",
)
NEGATIVE_DRAUGHT = Text(
    "“{label}” is negative, which here means a pressure above the room's. If the instrument shows draught with a "
    "minus, change the sign.",
    "«{label}» отрицательно, что здесь означает избыточное давление. Если прибор показывает разрежение со знаком "
    "минус, измените знак.",
)
FROM_MASS = Text(
    "“{label}” was converted to ppm as measured in dry gas at 0 °C, not referred to a base O₂.",
    "«{label}» переведено в ppm как измеренное в сухих газах при 0 °C, без приведения к базовому O₂.",
)
NOT_READ = Text("Not taken as readings ({role}): {labels}.", "Не приняты как показания ({role}): {labels}.")
NEARLY_AIR = Text(
    "O₂ is {o2:.1f} % or more: this is nearly air, not flue gas. A heat balance from it means little.",
    "O₂ не ниже {o2:.1f} %: это почти воздух, а не дымовые газы. Тепловой баланс по такому замеру недостоверен.",
)
FRACTION = Text(
    "“{label}” never exceeds {most}: it may be a fraction, or a cell formatted as a percentage, and not per cent.",
    "«{label}» не превышает {most}: возможно, это доли или ячейки в процентном формате, а не проценты.",
)
REORDERED = Text(
    "Time runs backwards at line {line}; the readings were put in order of time.",
    "В строке {line} время идёт назад; замеры упорядочены по времени.",
)
NO_CLOCK = Text(
    "No column of times was found, so the readings cannot be laid on a timeline. Mark the column that holds the time.",
    "Столбец времени не найден, и замеры нельзя разместить на шкале времени. Укажите столбец со временем.",
)
UNREAD_TIME = Text(
    "“{cell}” in “{label}” is not a readable date or time.", "«{cell}» в «{label}» не читается как дата или время."
)
UNKNOWN_KIND = Text("The kind of run “{cell}” is not known.", "Вид опыта «{cell}» неизвестен.")
