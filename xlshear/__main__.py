from xlshear.cli import main

main()
