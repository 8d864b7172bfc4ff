"""Reads our macro-enabled files back with other people's tools."""

import warnings

from openxml_audit import OpenXmlValidator

with warnings.catch_warnings(action="ignore"):  # oletools uses names that pyparsing has deprecated
    from oletools.olevba import VBA_Parser


def macros(path):
    """Each module's source by name, as oletools extracts it."""
    parser = VBA_Parser(str(path))
    try:
        return {name.rpartition(".")[0]: source for _, _, name, source in parser.extract_macros()}
    finally:
        parser.close()


def audit_findings(path):
    return sorted((error.part_uri, error.path, error.description) for error in OpenXmlValidator().validate(path).errors)
