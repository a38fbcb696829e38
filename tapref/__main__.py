from tapref.cli import main

main(prog_name="tapref")
