"""What the reader has to tell about a file, gathered while it reads."""

from dataclasses import dataclass, field

from calculations.notices import InputError, Notice, Severity
from calculations.text import Text
from commissioning.importers.dataset import Question, Skipped

_LINES_LISTED = 100
_REASONS = {
    "blank": Text("blank", "пустая строка"),
    "title": Text("title or remarks above the table", "заголовок или сведения над таблицей"),
    "header": Text("repeated header", "повтор шапки"),
    "total": Text("total or average", "итог или среднее"),
    "text": Text("text with no readings", "текст без показаний"),
    "service": Text("service record of the logger", "служебная запись регистратора"),
    "no_name": Text("values with no name", "значения без названия"),
    "no_time": Text("no readable time", "нет читаемого времени"),
    "invalid": Text("marked invalid by the logger", "регистратор пометил значение недостоверным"),
    "no_mean": Text("among the spreads, but of no row above", "среди отклонений, но без своей строки выше"),
    "cut": Text("cut short", "строка оборвана"),
}
_LOSING = ("no_name", "no_time", "invalid", "no_mean", "cut")
_SKIPPED = Text(
    "Lines left out ({reason}): {count}, the first being line {line}.",
    "Пропущено строк ({reason}): {count}, первая из них — строка {line}.",
)


def at_line(line: int, message: Text) -> InputError:
    return InputError("file", Text("Line {n}: {message}", "Строка {n}: {message}").format(n=line, message=message))


@dataclass
class Findings:
    notices: list[Notice] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    skipped: dict[str, Skipped] = field(default_factory=dict)

    def tell(self, code: str, message: Text, severity: Severity = "warning", column: str | None = None) -> None:
        notice = Notice(code=code, message=message, severity=severity, field=column)
        if notice not in self.notices:
            self.notices.append(notice)

    def ask(self, code: str, question: Question, severity: Severity = "warning") -> None:
        self.tell(code, question.message, severity, question.column or question.choice)
        if question not in self.questions:
            self.questions.append(question)

    def skip(self, code: str, line: int) -> None:
        if code not in self.skipped:
            self.skipped[code] = Skipped(code, _REASONS[code])
        entry = self.skipped[code]
        entry.count += 1
        if len(entry.lines) < _LINES_LISTED:
            entry.lines.append(line)

    def tell_of_lost_lines(self) -> None:
        for entry in self.skipped.values():
            if entry.code in _LOSING:
                self.tell("lines_skipped", _SKIPPED.format(reason=entry.reason, count=entry.count, line=entry.lines[0]))
