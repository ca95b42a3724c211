from transadapt.cli import main

main()
