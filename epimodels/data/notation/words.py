"""What headers and labels mean, in English, Portuguese, Spanish and French. All match `plain` text."""

import re

from epimodels.data.dialogue.report import plain

_NUMBER = r"((n|no|nu|nro|num|numero|cod|id)( d[aeo])? )?"
# What a header must say for a column to be each part of a time. The first match wins.
TIME_PARTS = {
    "doy": r"doy|yday|day ?of( the)? ?year|dia d(o|el) ano|dia juliano|julian day|jour de l annee",
    "date": r"(?!.*\b(value|valor)\b)(.* )?((start|end)?date|data|dt|datetime|timestamp|fecha)( .*)?"
    r"|ano mes.*|mes ano.*|year ?(month|mo|moda)|month year|competencia|yyyy ?mm( ?dd)?"
    r"|(time )?period[oe]? ?(id|name|code)?",
    "week": _NUMBER + r"(epi|epidemiological|iso|mmwr|calendar|year|ano)? ?"
    r"(week(ofyear|num|no)?|wk|ew|semana|semaine|sem|se)( .*)?",
    "year": _NUMBER + r"((epi|iso|mmwr|calendar) ?)?(year|ano|anio|annee|yr|yyyy)( .*)?",
    "quarter": r"(quarter|qtr|trimestre)( .*)?",
    "month": _NUMBER + r"(month|mes|mois|mo|mon)( .*)?",
    "day": r"(day|dia|jour|dy)( (of month|d(o|el) mes|du mois|number))?",
    "hour": r"(hour|hr|hora|heure|obs time|time of day)( (utc|gmt|local|medicao|hhmm))*",
    "time": r"t|time|tempo|tiempo|temps|days|dias|jours|weeks|semanas|semaines|months|meses",
}
END = re.compile(
    r"\b((week)?end(ing|ed)?(date)?|until|fim|fin|final|termino|terminad[ao]|hasta)\b|^w e$"
)
CLERICAL = re.compile(r"updat|created|modified|download|birth|nasc|nacim|naissance|digita|atualiz")

TOTAL = re.compile(
    r"(sub ?|grand )?(total|totais|totals|totales|totaux|sum|soma|suma)( .*)?"
    r"|ann|annual|anual|annuel|media|mean|average|promedio|moyenne"
)
ALL = re.compile(r"(all|both|tod[oa]s|amb[oa]s|tous|toutes)( .*)?")
UNDATED = re.compile(
    r"(em )?branco( ign.*)?|ign(orad[oa])?( (em )?branco)?|nao informad[oa]|unknown"
)

# From the largest kind of place to the smallest
PLACES = [
    r"country|pais|pays|adm(in)? ?0",
    r"region|regiao|uf|state|estado|province|provincia|departa?e?mento?|adm(in)? ?1",
    r"district|distrito|county|municipio|municipality|mun|city|cidade|ciudad|ville|commune"
    r"|geocode|geocodigo|ibge|adm(in)? ?2",
    r"place|local|localidade?|location|lugar|lieu|site|station|estacao|estacion|facility|village"
    r"|org(anisation)? ?unit ?(name|id|code)?|cod|codigo|code",
    r"lat|lon|long|lng|latitude?|longitude?",
]
VARIABLE = {"parameter", "parametro", "variable", "variavel", "element"}
DISEASE = re.compile(r"(id )?(disease|doenca|agravo|enfermedad|maladie|evento)")

CASES = re.compile(
    r"(new |n |numero de |number of |nombre de )?(cases|casos|cas)"
    r"( novos| nuevos| confirmados| notificados| confirmes)?|novos casos|notificacoes|count|n"
)
COUNTED = re.compile(
    r"\b(cases|casos|cas|count|n|total|value|valor|valeur|notificacoes|deaths|obitos)\b|\b(conf|posit)"
)
RUNNING = re.compile(r"\b(a?c?cumul|so far|to date|ytd|running)")
PERSONAL = re.compile(
    r"(.* )?(age|idade|edad|sex|sexo|sexe|gender|id|weight|peso|nu notific)( .*)?"
)

TEMPERATURE = re.compile(
    r"\b(temp(?!o\b|s\b)|t ?2 ?m|t ?(med|mean|avg|moy|max|min)|tas(max|min)?\b|t[mgxn]\b)"
    r"|\b(mean|avg|average|daily|air|max|min)+temp"
)
RAIN = re.compile(
    r"\b(precip|prec\b|prectot|prcp|ppt|rain|chuva|pluv|lluvia|pluie)|^(pr|rr|tp|pp)\b"
    r"|\b(total|sum|mean|avg|daily|monthly)+(precip|rain)"
)


def time_part(header: str) -> str | None:
    words = plain(header)
    return next((part for part, form in TIME_PARTS.items() if re.fullmatch(form, words)), None)


def place_rank(header: str) -> int | None:
    """How small a kind of place the header speaks of, if any."""
    words = plain(header)
    return next((i for i, form in enumerate(PLACES) if re.search(rf"\b({form})\b", words)), None)


def is_measured(header: str) -> bool:
    return any(form.search(plain(header)) for form in (COUNTED, TEMPERATURE, RAIN))
