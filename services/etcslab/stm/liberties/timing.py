"""When an STM answers."""

from labcore.liberties import Liberty

OFFERED = [
    Liberty(
        "answers_at_once", "035/10.3.2.4", "Answers with no delay", response_us=0, groups=["response time"]
    ),
]
