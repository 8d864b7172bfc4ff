"""`python -m pressmet_xl` is the pressmet command."""

from pressmet_xl.cli.main import main

if __name__ == "__main__":
    main()
