from la_pregunta.cli.main import run

run()
