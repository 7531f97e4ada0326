# PyInstaller's recipe for every system. Run it through make_app.py.
import re
import sys
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

sys.path.insert(0, SPECPATH)
from icons import write_icons
from notices import write_notices

work = Path(workpath)
write_icons(work)
icon = {"win32": str(work / "prumada.ico"), "darwin": str(work / "prumada.icns")}.get(sys.platform)

datas = collect_data_files("prumada_data") + copy_metadata("prumada")
hidden = []
if find_spec("ifcopenshell"):
    datas += collect_data_files("ifcopenshell")
    hidden += ["ifcopenshell", "ifcopenshell.guid"]

analysis = Analysis(
    [str(Path(SPECPATH) / "app_entry.py")],
    datas=datas,
    hiddenimports=hidden,
    # readline is under the GPL, and the rest are never used.
    excludes=["readline", "tkinter", "setuptools", "pyqtgraph.examples", "PySide6.QtNetwork"],
)

left_out = [
    r"virtualkeyboard",  # under the GPL alone
    r"eglfs|egldevice|linuxfb|qvnc|minimalegl|vkkhr|plugins.generic|qpdf|Qt6?(Pdf|Qml|Quick)",  # parts of Qt never used
    r"qtawesome.fonts.(?!materialdesignicons6)",  # the other icon fonts
    r"^lib(stdc\+\+|gcc_s|gbm)\.so|libqgtk3|^libg[td]k-3",  # the system's drivers and themes need the system's own
]
unused = re.compile("|".join(left_out), re.IGNORECASE)
analysis.binaries = [entry for entry in analysis.binaries if not unused.search(entry[0])]
analysis.datas = [entry for entry in analysis.datas if not unused.search(entry[0])]

modules = PYZ(analysis.pure)
executables = [
    EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in (("prumada-desktop", False), ("prumada", True))
]
notices = write_notices(work / "LICENCES.txt", [entry[1] for entry in analysis.binaries])
analysis.datas += [(notices.name, str(notices), "DATA")]
folder = COLLECT(*executables, analysis.binaries, analysis.datas, name="Prumada", upx=False)

if sys.platform == "darwin":
    project_type = "app.prumada.project"
    BUNDLE(
        folder,
        name="Prumada.app",
        icon=icon,
        bundle_identifier="app.prumada.desktop",
        version=version("prumada"),
        info_plist={
            "CFBundleExecutable": "prumada-desktop",
            "LSBackgroundOnly": False,  # PyInstaller would set it, because of the console executable
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Prumada project",
                    "CFBundleTypeRole": "Editor",
                    "CFBundleTypeIconFile": "prumada.icns",
                    "LSHandlerRank": "Owner",
                    "LSItemContentTypes": [project_type],
                }
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": project_type,
                    "UTTypeDescription": "Prumada project",
                    "UTTypeConformsTo": ["public.data", "public.content"],
                    "UTTypeTagSpecification": {"public.filename-extension": ["prumada"]},
                }
            ],
        },
    )
