"""Input decks in the shapes that applications give them. A list is a dictionary."""

from xml.sax.saxutils import quoteattr

TYPES = {bool: "bool", int: "int", float: "double", str: "string"}


def value_text(value):
    return f"{value:e}" if isinstance(value, float) else str(value).lower()


def xml(entries, name="Application"):
    lines = [f"<ParameterList name={quoteattr(name)}>"]
    for key, value in entries.items():
        if isinstance(value, dict):
            lines.append(xml(value, key))
        else:
            text = quoteattr(value if isinstance(value, str) else value_text(value))
            kind = TYPES[type(value)]
            lines.append(f'<Parameter name={quoteattr(key)} type="{kind}" value={text}/>')
    return "\n".join([*lines, "</ParameterList>"])


def yaml(entries, indent=""):
    text = ""
    for key, value in entries.items():
        if isinstance(value, dict):
            text += f"{indent}'{key}':\n{yaml(value, indent + '  ')}"
        else:
            text += f"{indent}'{key}': {value if isinstance(value, str) else value_text(value)}\n"
    return text


def stratimikos(keys, solver="Block GMRES", preconditioner="None", settings=None):
    belos = {"Solver Type": solver, "Solver Types": {solver: keys}}
    return {
        "Linear Solver Type": "Belos",
        "Linear Solver Types": {"AztecOO": {"Max Iterations": 2}, "Belos": belos},
        "Preconditioner Type": preconditioner,
        "Preconditioner Types": {preconditioner: settings or {"verbosity": "none"}},
    }


def nonlinear(linear_solver):
    """NOX's status test has a key that Belos has too."""
    limit = {"Test Type": "MaxIters", "Maximum Iterations": 3}
    newton = {"Direction": {"Newton": {"Stratimikos": linear_solver}}, "Status Tests": limit}
    return {"Problem": {"Name": "Heat", "Verbosity": 2}, "Piro": {"NOX": newton}}
