# PyInstaller's recipe, run by installer/assemble.py. One folder, so that Qt stays a set of replaceable libraries.
from installer import contents, licences, package_linux, package_macos
from installer.layout import HERE, ICONS, LICENCES, ROOT, SYSTEM, VERSION

found = Analysis(
    [str(HERE / "launcher.py")],
    pathex=[str(ROOT)],
    binaries=package_linux.display_libraries() if SYSTEM == "linux" else [],
    datas=contents.data_files(),
    hiddenimports=contents.hidden_modules(),
    hookspath=[str(HERE / "hooks")],
    excludes=contents.EXCLUDED_MODULES,
    # It finds its templates through "parts/../templates", so that folder must exist.
    module_collection_mode={"docx.parts": "pyz+py"},
)
files = [entry for entry in found.binaries + found.datas if contents.is_wanted_file(entry[0])]
if forbidden := contents.forbidden_libraries(name for name, _, kind in files if kind != "DATA"):
    raise SystemExit(f"The licences of these libraries are not known to allow bundling: {', '.join(forbidden)}")
licences.write_licences([*found.pure, *files])

modules = PYZ(found.pure)
icon = str(ICONS / "jmgui.ico") if SYSTEM == "windows" else None
consoles = {"jmgui": False, "jmgui-cli": True} if SYSTEM == "windows" else {"jmgui": SYSTEM == "linux"}
programs = [
    EXE(modules, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in consoles.items()
]
if SYSTEM == "macos":
    # They must be inside before the bundle is signed.
    files += Tree(str(LICENCES), prefix="licences")
folder = COLLECT(*programs, files, name="jmgui", upx=False)
if SYSTEM == "macos":
    BUNDLE(
        folder,
        name="jmgui.app",
        icon=str(ICONS / "jmgui.icns"),
        bundle_identifier=package_macos.IDENTIFIER,
        version=VERSION,
        info_plist=package_macos.PROPERTIES,
    )
