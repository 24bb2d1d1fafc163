"""Decides which runs a graph still needs, and makes them in turn."""

from .process import note

# A peer has clearly lost when its process has run this much longer than that of another peer.
LOSING_FACTOR = 1.5
LOSING_MARGIN_SECONDS = 1


def measure(graph, vanes, peers, rows, options):
    """One run of each program per round, so that a slow spell of the machine hits them all."""
    for program in [*vanes, *peers]:
        if program.name in options.redo or (program in vanes and "Vane" in options.redo):
            rows.add(graph, program.name, {"redo": True})
    for turn in range(max(options.runs, options.peer_runs)):
        for vane in vanes:
            if turn < options.runs and hasattr(vane, "verify") and not rows.values(graph, vane.name, "verified"):
                rows.add(graph, vane.name, vane.verify(graph))
            if _is_due(graph, vane, rows, turn, options.runs):
                _record(graph, vane, rows, vane.measure(graph))
        for peer in peers:
            if _is_due(graph, peer, rows, turn, options.peer_runs):
                _record(graph, peer, rows, peer.measure(graph, _patience(graph, peer, rows, options.timeout)))


def _is_due(graph, program, rows, turn, runs):
    done = len(rows.values(graph, program.name, "solve_seconds"))
    return done <= turn < runs and not rows.values(graph, program.name, "stopped_after")


def _patience(graph, peer, rows, timeout):
    rivals = [name for name in rows.peers([graph]) if name != peer.name]
    best = rows.best(graph, rivals, "process_seconds")
    return timeout if best is None else min(timeout, LOSING_FACTOR * best + LOSING_MARGIN_SECONDS)


def _record(graph, program, rows, fields):
    rows.add(graph, program.name, fields)
    if "stopped_after" in fields:
        note(f"{graph.name}: {program.name} stopped after {fields['stopped_after']:.1f} s")
    else:
        note(f"{graph.name}: {program.name} solved it in {fields['solve_seconds']:.3f} s")
