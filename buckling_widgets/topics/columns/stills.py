"""The picture that a notebook shows for the result of a column widget."""

from ...drawing.scene import Scene
from ...i18n import _
from ...mechanics.columns.beam_column import BentMember
from ...mechanics.columns.bowed import BowedColumn
from ...mechanics.columns.curves import SlenderColumn
from ...mechanics.columns.elastic import SprungColumn
from ...mechanics.columns.elastica import Elastica
from ...mechanics.columns.euler_cases import EulerColumns
from ...mechanics.columns.in_space import SpatialColumn
from ...mechanics.columns.warmed import WarmedColumn
from ...mechanics.laboratory.southwell import SouthwellFit
from .beam_column_scene import beam_column_scene
from .column_in_space_scene import column_in_space_scene
from .elastic_support_scene import elastic_support_scene
from .euler_cases_scene import euler_cases_scene
from .euler_hyperbola_scene import euler_hyperbola_scene
from .imperfect_column_scene import imperfect_column_scene
from .southwell_plot_scene import fit_scene
from .warmed_bar_scene import warmed_bar_scene


def still(result: object) -> tuple[str, Scene] | None:
    """A title and a scene, from the result alone."""
    match result:
        case BowedColumn() | Elastica():
            return _("Imperfect column"), imperfect_column_scene(result)
        case SlenderColumn():
            return _("Euler's hyperbola"), euler_hyperbola_scene(result)
        case EulerColumns():
            return _("Euler cases"), euler_cases_scene(result)
        case SprungColumn():
            return _("Elastic supports"), elastic_support_scene(result)
        case SpatialColumn():
            return _("Column in space"), column_in_space_scene(result, None)
        case BentMember():
            return _("Beam-column"), beam_column_scene(result.member, result)
        case WarmedColumn():
            return _("Warmed bar"), warmed_bar_scene(result)
        case SouthwellFit():
            return _("Southwell plot"), fit_scene(result)
    return None
