"""Demand, safety stocks, deadlines and delivery prices."""

from perv_core.stock.demand import Demand, demand_of
from perv_core.stock.expected_cost import NEVER
from perv_core.stock.ledger import Ledger, project
from perv_core.stock.outlook import Outlook, outlook

__all__ = ["NEVER", "Demand", "Ledger", "Outlook", "demand_of", "outlook", "project"]
