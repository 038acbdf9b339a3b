"""Columns and words that several tables have."""

from perv_core.messages import msg
from perv_core.model.schema.column import SMALLEST, Column

CODE = "code, codigo, cod, identificador, clave"
BRANCH = "branch, branch id, customer, customer id, filial, cliente, sucursal"
DAYS_HELP = msg("Weekdays, PEs or dates, such as “Sat Sun”, “2 4” or “2027-12-25”.")
POSITION = ("lat", "lon", "x", "y")


def id_column(synonyms: str = "", hints: str = "") -> Column:
    return Column(
        "id",
        "text",
        msg("Id"),
        msg("Its code in files and plans. No two may be alike."),
        synonyms=f"{CODE}, {synonyms}",
        hints=hints,
        required=True,
        shown="always",
    )


NAME = Column(
    "name",
    "text",
    msg("Name"),
    msg("Its name. With none, its id is shown."),
    synonyms="nome, nombre",
    hints="customer, client, cliente, company, business, account name, site, store, "
    "shop, razao social, nome fantasia, fantasia, empresa, loja, posto, "
    "estabelecimento, razon social, nombre comercial, establecimiento, tienda, "
    "centro, description, descricao, descripcion",
    shown="always",
)
ADDRESS = Column(
    "address",
    "text",
    msg("Address"),
    msg("For the driver."),
    synonyms="endereco, direccion, domicilio, morada",
    hints="street, road, street address, street name, address line, address1, rua, "
    "logradouro, calle, nombre vial, via",
    shown="used",
)
_IN_ADDRESS = msg("A part of the address, kept apart to find the place and to sort by.")
ADDRESS_PART_COLUMNS = (
    Column(
        "town",
        "text",
        msg("Town"),
        _IN_ADDRESS,
        synonyms="city, cidade, municipio, ciudad",
        hints="village, post town, town city, locality, localidade, localidad, poblacion, "
        "concelho, ort, ville",
        shown="used",
    ),
    Column(
        "state",
        "text",
        msg("State or province"),
        _IN_ADDRESS,
        synonyms="uf, province, provincia, state province",
        hints="st, prov, estado, bundesland, canton",
        shown="used",
    ),
    Column(
        "postcode",
        "text",
        msg("Postcode"),
        _IN_ADDRESS,
        hints="post code, postal code, zip, zip code, zipcode, cep, codigo postal, cod postal, "
        "cp, plz, code postal",
        shown="used",
    ),
    Column("country", "text", msg("Country"), _IN_ADDRESS, synonyms="pais", shown="used"),
)
LOCATED = Column(
    "located",
    "choice",
    msg("Placed by"),
    msg("How much of the address was found. It is empty where you gave the position."),
    choices={
        "house": msg("House"),
        "street": msg("Street only"),
        "postcode": msg("Postcode only"),
        "town": msg("Town only"),
        "guess": msg("A guess"),
        "unknown": msg("Not found"),
    },
    shown="used",
)
POSITION_COLUMNS = (
    Column(
        "lat",
        "number",
        msg("Latitude"),
        msg("In degrees; south is negative."),
        synonyms="latitude, latitud",
        unit="degrees",
        low=-90,
        high=90,
        small=True,
        attribute="y",
    ),
    Column(
        "lon",
        "number",
        msg("Longitude"),
        msg("In degrees; west is negative."),
        synonyms="longitude, longitud, lng, long",
        unit="degrees",
        low=-180,
        high=180,
        small=True,
        attribute="x",
    ),
    *(
        Column(
            axis,
            "number",
            title,
            meaning,
            synonyms=f"coord {axis}, {axis} coord, coordenada {axis}",
            unit="km",
            low=-1e9,
            high=1e9,
            small=True,
        )
        for axis, title, meaning in (
            ("x", msg("x, km"), msg("Kilometres east.")),
            ("y", msg("y, km"), msg("Kilometres north.")),
        )
    ),
)
HOLDING_COST = Column(
    "holding_cost",
    "number",
    msg("Holding cost"),
    msg("Of keeping one unit in stock for one PE."),
    synonyms="custo de estocagem, custo de armazenagem, costo de almacenamiento",
    unit="money",
    small=True,
)
PRODUCT = Column(
    "product",
    "text",
    msg("Product"),
    msg("A branch has one row for each product."),
    synonyms="product id, produto, producto, sku",
)
STOCK = Column(
    "stock",
    "number",
    msg("Stock"),
    msg("The stock when it was last known."),
    synonyms="inventory, current stock, on hand, estoque, estoque atual, saldo, existencias, "
    "inventario, stock actual",
    hints="gauge, gauge reading, gauge level, level, fill, fill level, reading, last "
    "reading, dip, contents, remaining, stock level, stock on hand, full, "
    "nivel, leitura, ultima leitura, medidor, medicao, volume atual, quantidade "
    "atual, lectura, ultima lectura, medicion, existencia, llenado, nivel "
    "llenado, volumen actual, cantidad actual",
    unit="level",
)
STATUS = Column(
    "status",
    "choice",
    msg("Status"),
    msg("Only what is active is planned. A branch on hold is still forecast."),
    choices={"active": msg("Active"), "hold": msg("On hold"), "closed": msg("Closed")},
    shown="used",
)
CAPACITY_SYNONYMS = "max stock, capacidade, capacidad, estoque maximo"
REFILLS = {"full": msg("Fill the branch"), "free": msg("Any quantity")}
PACK = Column(
    "pack",
    "number",
    msg("Pack"),
    msg("Every quantity delivered is a multiple of it. Write 1 for whole units."),
    synonyms="pack size, multiple, embalagem, multiplo, lote",
    unit="quantity",
    low=SMALLEST,
    shown="used",
)
WEIGHT = Column(
    "weight",
    "number",
    msg("Unit weight, kg"),
    msg("What one unit weighs, for the vehicles that have a payload."),
    synonyms="unit weight, density, peso, peso unitario, densidade, densidad",
    unit="weight",
    shown="used",
)
