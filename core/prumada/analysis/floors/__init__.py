"""One floor: its mesh, elements, loads and response, condensed onto its joints."""
