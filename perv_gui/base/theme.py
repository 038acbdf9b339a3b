"""Light and dark looks. The hues are those of Okabe and Ito, and of Paul Tol, which colour-blind
people can tell apart; nothing is told by colour alone."""

from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QRect, QSettings, QSize, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import QApplication


@dataclass(frozen=True)
class Colours:
    dark: bool
    window: str
    base: str
    stripe: str
    text: str
    muted: str
    line: str
    accent: str
    on_accent: str
    selection: str
    good: str
    warning: str
    bad: str
    urgent: str
    due: str
    optional: str
    highlight: str
    water: str
    land: str
    border: str
    # No colour is in both, and neither has the red and amber that tell of urgency.
    series: tuple[str, ...]
    days: tuple[str, ...]

    def day(self, number: int) -> str:
        """The colour of a PE, by the number that the user knows it by."""
        return self.days[(number - 1) % len(self.days)]

    def nth(self, index: int) -> str:
        """The colour of a vehicle by its place in the fleet, or of a curve."""
        return self.series[index % len(self.series)]


# fmt: off
LIGHT = Colours(
    dark=False, window="#f1f3f6", base="#ffffff", stripe="#f7f8fa", text="#1b2430",
    muted="#5d6878", line="#d5dae1", accent="#0b66b2", on_accent="#ffffff", selection="#d5e7f8",
    good="#007a5a", warning="#9a6400", bad="#c23b00",
    urgent="#d1420a", due="#e69f00", optional="#8794a5", highlight="#f8ec9a",
    water="#d9e7f1", land="#fafaf6", border="#c3c5c2",
    series=("#2597d0", "#882255", "#4f9a1a", "#7d55e6", "#8c5a2b", "#dd5c9a", "#00939c",
            "#2b3440"),
    days=("#0062a3", "#009e73", "#aa4499", "#332288", "#8a8a1c", "#66748a", "#0b4f45"),
)
DARK = Colours(
    dark=True, window="#1c2129", base="#242a34", stripe="#282f3a", text="#e4e8ee",
    muted="#9ba6b6", line="#3a4351", accent="#5cadf0", on_accent="#0c1722", selection="#2d4a68",
    good="#4cc9a0", warning="#f0b840", bad="#ff8a5c",
    urgent="#ff7043", due="#f2c14e", optional="#7f8c9d", highlight="#55512a",
    water="#131a23", land="#20262e", border="#46505d",
    series=("#a5e3f5", "#f59aa5", "#8fdc5a", "#b48cff", "#c9a27e", "#ff6fb8", "#22c4d0",
            "#f2f4f7"),
    days=("#4aa3f0", "#2fc79b", "#dd8ac2", "#8489f2", "#b9c25d", "#9aa7b8", "#b6f0d0"),
)
# fmt: on

_STYLE = """
QToolBar {{ background: {window}; border: none; padding: 3px 6px; spacing: 2px; }}
QToolBar::separator {{ background: {line}; width: 1px; margin: 6px; }}
QToolButton {{ border: 1px solid transparent; border-radius: 5px; padding: 4px; }}
QToolButton[framed="true"] {{ background: {base}; border-color: {line}; padding: 3px 8px; }}
QToolButton:hover {{ border-color: {muted}; }}
QToolButton:checked, QToolButton:pressed {{ background: {selection}; }}
QToolButton:focus {{ border-color: {accent}; }}
QToolButton[popupMode="2"] {{ padding-right: 10px; }}
QToolButton::menu-indicator {{ subcontrol-position: right center; }}
*[primary="true"] {{ background: {accent}; color: {on_accent}; font-weight: 600;
    border: 1px solid {accent}; border-radius: 5px; padding: 5px 14px; }}
*[primary="true"]:hover, *[primary="true"]:focus {{ background: {accent}; border-color: {text}; }}
*[primary="true"]:disabled {{ background: {line}; border-color: {line}; color: {muted}; }}
QPushButton[card="true"] {{ background: {base}; border: 1px solid {line}; border-radius: 8px;
    padding-left: 16px; text-align: left; }}
QPushButton[link="true"] {{ border: 1px solid transparent; border-radius: 4px; color: {accent};
    padding: 3px 0; text-align: left; }}
QPushButton[card="true"]:hover, QPushButton[link="true"]:hover {{ background: {selection}; }}
QPushButton[card="true"]:focus, QPushButton[link="true"]:focus {{ border-color: {accent}; }}
QFrame[floating="true"] {{ background: {base}; border: 1px solid {line}; border-radius: 6px; }}
QLabel[notice="true"] {{ background: {text}; color: {base}; border-radius: 6px; }}
QProgressBar {{ background: {line}; border: none; border-radius: 2px; text-align: center; }}
QProgressBar::chunk {{ background: {accent}; border-radius: 2px; }}
QLabel[muted="true"] {{ color: {muted}; }}
QLabel[heading="true"] {{ font-weight: 600; }}
QTabWidget::pane {{ border: none; border-top: 1px solid {line}; }}
QTabBar::tab {{ padding: 5px 10px; color: {muted}; border-bottom: 2px solid transparent; }}
QTabBar QToolButton {{ background: {base}; border-color: {line}; padding: 0; }}
QTabBar::tab:hover {{ color: {text}; }}
QTabBar::tab:selected {{ color: {text}; border-bottom-color: {accent}; }}
QHeaderView::section {{ background: {base}; color: {muted}; border: none;
    border-bottom: 1px solid {line}; padding: 3px 4px; }}
QTableCornerButton::section {{ background: {base}; border: none; }}
QTreeView, QTableView, QListView {{ border: 1px solid {line}; gridline-color: {line}; }}
QScrollBar {{ background: {base}; border: none; }}
QScrollBar:vertical {{ width: 11px; }}
QScrollBar:horizontal {{ height: 11px; }}
QScrollBar::handle {{ background: {border}; border-radius: 3px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 28px; }}
QScrollBar::handle:horizontal {{ min-width: 28px; }}
QScrollBar::handle:hover {{ background: {muted}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QCheckBox::indicator:unchecked, QRadioButton::indicator:unchecked,
QTableView::indicator:unchecked, QListView::indicator:unchecked {{ background: {base};
    border: 1px solid {muted}; border-radius: 2px; width: 12px; height: 12px; }}
QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
QRadioButton::indicator:checked {{ border: 1px solid {accent}; border-radius: 7px; width: 12px;
    height: 12px; background: qradialgradient(cx: 0.5, cy: 0.5, radius: 0.5, fx: 0.5, fy: 0.5,
    stop: 0.5 {accent}, stop: 0.65 {base}); }}
QCheckBox::indicator:unchecked:focus {{ border-color: {accent}; }}
QCheckBox::indicator:unchecked:disabled, QRadioButton::indicator:unchecked:disabled {{
    border-color: {line}; }}
QSplitter::handle {{ background: {window}; }}
QSplitter::handle:hover {{ background: {selection}; }}
QStatusBar {{ border-top: 1px solid {line}; }}
QStatusBar::item {{ border: none; }}
QToolTip {{ background: {base}; color: {text}; border: 1px solid {line}; padding: 4px; }}
"""


class _Events(QObject):
    changed = Signal()


events = _Events()
_current = LIGHT


def colours() -> Colours:
    return _current


def tint(colour: str, opacity: float) -> QColor:
    tinted = QColor(colour)
    tinted.setAlphaF(opacity)
    return tinted


@lru_cache(maxsize=256)
def icon(name: str, colour: str | None = None) -> QIcon:
    """A Material Design icon, such as "truck". With no colour it follows the theme by itself."""
    if colour is None:
        return _icon_font().icon(f"mdi6.{name}", color=_TEXT, color_disabled=_DISABLED)
    return _icon_font().icon(f"mdi6.{name}", color=colour)


@lru_cache(maxsize=1)
def _icon_font() -> Any:
    """Given its folder, QtAwesome loads just this font, and installs none into Windows."""
    import qtawesome

    folder = Path(qtawesome.__file__).with_name("fonts")
    font, names = (next(folder.glob(f"materialdesignicons6*.{end}")) for end in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", font.name, names.name, str(folder)))


def paint_icon(painter: QPainter, box: QRect, name: str, colour: str) -> None:
    """In the middle of `box`, from a kept picture: QtAwesome takes long over each paint."""
    side = min(box.width(), box.height())
    picture = _icon_picture(name, colour, side, painter.device().devicePixelRatioF())
    left, top = box.x() + (box.width() - side) // 2, box.y() + (box.height() - side) // 2
    painter.drawPixmap(QRect(left, top, side, side), picture)


@lru_cache(maxsize=256)
def _icon_picture(name: str, colour: str, side: int, density: float) -> QPixmap:
    pixels = round(side * density)
    return icon(name, colour).pixmap(QSize(pixels, pixels), 1.0)


# QtAwesome reads these at each paint, so changing them in place recolours every icon.
_TEXT = QColor(LIGHT.text)
_DISABLED = tint(LIGHT.muted, 0.45)


def chosen() -> str:
    return str(QSettings().value("look", "system"))


def choose(mode: str) -> None:
    """Apply a mode, and remember it for the next run."""
    QSettings().setValue("look", mode)
    apply(mode)


def apply(mode: str = "system") -> None:
    """Dress the application: "light", "dark", or "system" to follow the desktop."""
    global _current
    desktop_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _current = DARK if mode == "dark" or (mode == "system" and desktop_is_dark) else LIGHT
    _TEXT.setRgba(QColor(_current.text).rgba())
    _DISABLED.setRgba(tint(_current.muted, 0.45).rgba())
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    if not app.styleSheet():
        app.setStyle("Fusion")
    app.setPalette(_palette(_current))
    app.setStyleSheet(_STYLE.format_map(asdict(_current)))
    events.changed.emit()


def _palette(look: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(look.window), QColor(look.window))
    for part, colour in {
        role.Base: look.base,
        role.AlternateBase: look.stripe,
        role.ToolTipBase: look.base,
        role.ToolTipText: look.text,
        role.PlaceholderText: look.muted,
        role.Highlight: look.selection,
        role.HighlightedText: look.text,
        role.Accent: look.accent,
        role.Link: look.accent,
        role.Mid: look.line,
    }.items():
        palette.setColor(part, QColor(colour))
    for part in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(part, QColor(look.text))
        palette.setColor(QPalette.ColorGroup.Disabled, part, tint(look.muted, 0.6))
    return palette
