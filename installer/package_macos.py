"""The macOS disk image."""

import shutil
import subprocess
from pathlib import Path

from installer.layout import FROZEN, LICENCES, WORK

IDENTIFIER = "org.jmgui.jmgui"
_PROJECT_TYPE = "org.jmgui.project"
PROPERTIES = {
    "NSHighResolutionCapable": True,
    "CFBundleLocalizations": ["en", "es"],
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": "jmgui project",
            "CFBundleTypeRole": "Editor",
            "CFBundleTypeIconFile": "jmgui.icns",
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_PROJECT_TYPE],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _PROJECT_TYPE,
            "UTTypeDescription": "jmgui project",
            "UTTypeConformsTo": ["public.data"],
            "UTTypeTagSpecification": {"public.filename-extension": ["jmproj"]},
        }
    ],
}


def pack(image: Path) -> None:
    volume = WORK / "volume"
    shutil.copytree(LICENCES, volume / "licences")
    # ditto keeps the links and attributes that the signature covers.
    subprocess.run(["ditto", FROZEN / "jmgui.app", volume / "jmgui.app"], check=True)
    (volume / "Applications").symlink_to("/Applications")
    options = ["-volname", "jmgui", "-fs", "HFS+", "-format", "ULMO", "-ov"]
    subprocess.run(["hdiutil", "create", *options, "-srcfolder", volume, image], check=True)
