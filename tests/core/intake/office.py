"""A made-up gas dealer's exports."""

from perv_core import update

LISTING = """Hill Gas Co.
Tanks as of 03/05/2027

Acct #,Customer Name,Latitude,Longitude,Dlvy Type,Product,Tank Size (gal),Fill To %,Est %,\
Daily use,Credit Hold
000120,MILL,40.31,-76.81,AUTO,LP,500,80,40,10,
000157,FARM,40.32,-76.83,KEEP FULL,LP,1000,80,30,20,Y
000194,SHOP,40.33,-76.79,WILL CALL,LP,500,80,,,
"""
FIXED = {
    "depots.csv": "id,lat,lon\nYard,40.3,-76.8\n",
    "vehicles.csv": "id,capacity,count,shift_hours\nT,2800,2,9\n",
    "settings.csv": "name,value\nstart_date,2027-03-08\nperiods,5\ndays_off,Sat Sun\n",
}
TICKETS = "Ticket #,Dlvy Date,Acct #,Truck,Product,Gallons,End %,Amount\n"


class Office:
    def __init__(self, folder):
        self.folder, self.project = folder, None
        self.send(FIXED | {"Tank list 0305.csv": LISTING})

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).write_text(text, encoding="utf-8")
        return [self.folder / name for name in files]

    def send(self, files, **choices):
        """One text is a file whose name tells nothing."""
        files = {"export.csv": files} if isinstance(files, str) else files
        done = update(self.project, self.write(files), **choices)
        self.project, self.problem = done.project, done.project.problem
        self.said = "\n".join((*done.changes, *done.warnings, *done.notes))
        return self.problem

    def stock(self, branch):
        item = self.project.problem.branch(branch).items[0]
        return item.stock, item.stock_age
