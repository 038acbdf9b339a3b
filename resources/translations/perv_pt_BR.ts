<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="pt_BR" sourcelanguage="en">
 <context>
  <name>perv</name>
  <message>
   <location filename="../../perv_core/data_edits/holding.py" />
   <source>To keep a branch out until a date, the settings need a first day.</source>
   <translation>Para deixar um cliente de fora até uma data, as configurações precisam de um primeiro dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/own_forecast.py" />
   <source>The last day must not be before the first, or two years after it.</source>
   <translation>O último dia não pode ser antes do primeiro, nem dois anos depois dele.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/references.py" />
   <source>{name} names only {gone} in its column “{column}”. Change that first.</source>
   <translation>{name} cita apenas {gone} na coluna “{column}”. Altere isso primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>A value is needed for: {columns}.</source>
   <translation>Falta um valor para: {columns}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>A rota needs a vehicle, and a first day in the settings.</source>
   <translation>Uma escala precisa de um veículo e de um primeiro dia nas configurações.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>{vehicle} is based there. Move or remove its vehicles first.</source>
   <translation>{vehicle} tem base ali. Antes, transfira ou remova seus veículos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>{branch} has several products. Use each product's own row.</source>
   <translation>{branch} tem vários produtos. Use a linha de cada produto.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>PE {pe} has been driven already.</source>
   <translation>O PE {pe} já foi executado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>A position is needed.</source>
   <translation>É preciso informar a posição.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>Order {id} is for it. Remove the order first.</source>
   <translation>O pedido {id} é deste produto. Remova o pedido primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>{branch} stocks it. Remove it from the branches first.</source>
   <translation>{branch} o tem em estoque. Antes, remova-o dos clientes.</translation>
  </message>
  <message>
   <location filename="../../perv_core/data_edits/rows.py" />
   <source>Paste its rows from a spreadsheet, with their header.</source>
   <translation>Cole as linhas de uma planilha, com o cabeçalho.</translation>
  </message>
  <message>
   <location filename="../../perv_core/demand/shift.py" />
   <source>The new data moves the whole forecast by {change:+.0%}, from about {was:,.0f} a day to {now:,.0f}. If nothing explains that, check its dates and units.</source>
   <translation>Os novos dados mudam toda a previsão em {change:+.0%}, de cerca de {was:,.0f} por dia para {now:,.0f}. Se nada explica isso, confira as datas e as unidades.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/crews.py" />
   <source>No driver is free for {vehicle} on {pe}: all who may take it are off, out or resting.</source>
   <translation>Nenhum motorista está livre para {vehicle} em {pe}: todos os que podem conduzi-lo estão de folga, na rua ou descansando.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/crews.py" />
   <source>{driver} may not take {vehicle} on {pe}.</source>
   <translation>{driver} não pode conduzir {vehicle} em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/crews.py" />
   <source>{driver} is {minutes} min over the week's hours on {pe}.</source>
   <translation>{driver} passa {minutes} min das horas da semana em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/crews.py" />
   <source>{driver} starts late on {vehicle} on {pe}, after another shift.</source>
   <translation>{driver} começa tarde com {vehicle} em {pe}, depois de outro turno.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} is on call, and has no order for {pe}.</source>
   <translation>{branch} é atendido sob pedido e não tem pedido para {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} is visited too often on {pe}.</source>
   <translation>{branch} é visitado vezes demais em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} gets {quantity:,.1f} on {pe}, under its least drop of {least:,.1f}.</source>
   <translation>{branch} recebe {quantity:,.1f} em {pe}, abaixo da sua entrega mínima de {least:,.1f}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} is not due yet, and its {quantity:,.1f} on {pe} is under the least worth a stop ({least:,.1f}).</source>
   <translation>{branch} ainda não vence, e os seus {quantity:,.1f} em {pe} ficam abaixo do mínimo que justifica uma parada ({least:,.1f}).</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} has no order {order}.</source>
   <translation>{branch} não tem o pedido {order}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} ordered {ordered:,.1f}, but gets {units:,.1f} on {pe}.</source>
   <translation>{branch} pediu {ordered:,.1f}, mas recebe {units:,.1f} em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} gets {units:,.1f} on {pe}, which is not whole packs of {pack:g}.</source>
   <translation>{branch} recebe {units:,.1f} em {pe}, o que não dá embalagens inteiras de {pack:g}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} has room for only {room:,.1f} on {pe}.</source>
   <translation>{branch} só tem espaço para {room:,.1f} em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} needs {need:,.1f} to be full on {pe}.</source>
   <translation>{branch} precisa de {need:,.1f} para ficar cheio em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>Order {order} is served again on {pe}.</source>
   <translation>O pedido {order} é atendido de novo em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{branch} gets nothing on {pe}.</source>
   <translation>{branch} não recebe nada em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>{pe} is too early for order {order}.</source>
   <translation>{pe} é cedo demais para o pedido {order}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/deliveries.py" />
   <source>Order {order} comes every {count} PEs, and so not on {pe}.</source>
   <translation>O pedido {order} se repete a cada {count} PEs, e por isso não em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/depots.py" />
   <source>{depot} is {amount:,.1f} short of what is loaded there on {pe}.</source>
   <translation>Faltam {amount:,.1f} em {depot} para o que é carregado lá em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/judge.py" />
   <source>The plan has a route in PE {pe}, outside the PO.</source>
   <translation>O plano tem uma rota no PE {pe}, fora do PO.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/judge.py" />
   <source>The plan uses {id}, which is no vehicle here.</source>
   <translation>O plano usa {id}, que não é um veículo deste caso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/judge.py" />
   <source>The plan loads at {id}, which is no depot here.</source>
   <translation>O plano carrega em {id}, que não é um depósito deste caso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/judge.py" />
   <source>The plan names {id}, who is no driver here.</source>
   <translation>O plano cita {id}, que não é motorista aqui.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/judge.py" />
   <source>The plan visits {id}, which is no branch here.</source>
   <translation>O plano visita {id}, que não é um cliente deste caso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/judge.py" />
   <source>The quantity for {id} must be 0 or more.</source>
   <translation>A quantidade de {id} deve ser 0 ou mais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/loads.py" />
   <source>{vehicle} is too heavy by {amount:,.1f} on {pe}.</source>
   <translation>{vehicle} tem {amount:,.1f} de excesso de peso em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/loads.py" />
   <source>{vehicle} has no compartment for {amount:,.1f} of its load on {pe}.</source>
   <translation>{vehicle} não tem compartimento para {amount:,.1f} da sua carga em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/past.py" />
   <source>{vehicle} has left, and no compartment holds this for {branch}.</source>
   <translation>{vehicle} já saiu, e nenhum compartimento leva isto para {branch}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/past.py" />
   <source>{vehicle} has left, and holds {goods} less than its stops need.</source>
   <translation>{vehicle} já saiu, e leva {goods} a menos do que suas paradas precisam.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/past.py" />
   <source>{amount:,.1f} {product}</source>
   <translation>{amount:,.1f} de {product}</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/past.py" />
   <source>{amount:,.1f}</source>
   <translation>{amount:,.1f}</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Order {order} is not served by {pe}.</source>
   <translation>O pedido {order} não é atendido até {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>It is short by {amount:,.1f} for one PE.</source>
   <translation>Faltam {amount:,.1f} durante um PE.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>It is short by {amount:,.1f} for {pes} PEs.</source>
   <translation>Faltam {amount:,.1f} durante {pes} PEs.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>After its visit on {since}, it needs a second one by {pe}.</source>
   <translation>Depois da visita em {since}, precisa de uma segunda até {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: no vehicle that can reach it works in time.</source>
   <translation>Impossível: nenhum veículo que o alcança trabalha a tempo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: even if it is full on {pe}, it runs out before a vehicle can next call.</source>
   <translation>Impossível: mesmo cheio em {pe}, fica sem estoque antes que um veículo possa voltar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>{extent} {reason}</source>
   <translation>{extent} {reason}</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: there are no vehicles.</source>
   <translation>Impossível: não há veículos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: no road leads there and back from a depot.</source>
   <translation>Impossível: nenhuma estrada permite ir e voltar a partir de um depósito.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: it is out of reach within any vehicle's shift and its opening hours.</source>
   <translation>Impossível: está fora de alcance dentro do turno de qualquer veículo e do seu horário de atendimento.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>You keep it out of the plan until after that day.</source>
   <translation>Você o deixou fora do plano até depois desse dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: it is closed on every possible day.</source>
   <translation>Impossível: está fechado em todos os dias possíveis.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: the vehicles that can reach it are broken down.</source>
   <translation>Impossível: os veículos que o alcançam estão quebrados.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: it uses more in one PE than it can hold.</source>
   <translation>Impossível: consome em um PE mais do que consegue estocar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: no vehicle can be there within the order's hours.</source>
   <translation>Impossível: nenhum veículo chega lá dentro do horário do pedido.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: the branch has no room for so much by then.</source>
   <translation>Impossível: o cliente não tem espaço para tanto até lá.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: it is less than the branch's least drop.</source>
   <translation>Impossível: é menos que a entrega mínima do cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: no vehicle that may call there holds so much.</source>
   <translation>Impossível: nenhum veículo que pode atendê-lo leva tanto.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>It is not in this plan in time, though a vehicle is free for it.</source>
   <translation>Não está neste plano a tempo, embora haja um veículo livre para ele.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>The depot has too little stock left for it.</source>
   <translation>O estoque que resta no depósito não basta para atendê-lo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>A vehicle is free for it, but no plan with a driver's time for it was found.</source>
   <translation>Há um veículo livre, mas não foi encontrado um plano em que um motorista tenha tempo para isso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>The fleet is full: every vehicle that could serve it in time has other work, and no plan with room for it was found.</source>
   <translation>A frota está cheia: todo veículo que poderia atendê-lo a tempo tem outro trabalho, e não se achou um plano com espaço para ele.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/shortfalls.py" />
   <source>Impossible: no driver may take {vehicle} on {pe}.</source>
   <translation>Impossível: nenhum motorista pode conduzir {vehicle} em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} does not work on {pe}.</source>
   <translation>{vehicle} não trabalha em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} makes {trips} trips on {pe}, and may make {limit}.</source>
   <translation>{vehicle} faz {trips} viagens em {pe}, e pode fazer {limit}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} is back {minutes} min after its shift ends on {pe}.</source>
   <translation>{vehicle} volta {minutes} min depois do fim do turno em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} drives {minutes} min more than it may on {pe}.</source>
   <translation>{vehicle} dirige {minutes} min a mais do que pode em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} is overloaded by {amount:,.1f} on {pe}.</source>
   <translation>{vehicle} tem {amount:,.1f} de excesso de carga em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>There is no road from {origin} to {to}.</source>
   <translation>Não há estrada de {origin} para {to}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>No driver may take {vehicle} on {pe}.</source>
   <translation>Nenhum motorista pode conduzir {vehicle} em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} is broken down on {pe}.</source>
   <translation>{vehicle} está quebrado em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{branch} is closed on {pe}.</source>
   <translation>{branch} está fechado em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} may not call at {branch} on {pe}.</source>
   <translation>{vehicle} não pode atender {branch} em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} reaches {branch} {minutes} min after it closes on {pe}.</source>
   <translation>{vehicle} chega a {branch} {minutes} min depois do fechamento em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{depot} is closed when {vehicle} comes to load on {pe}.</source>
   <translation>{depot} está fechado quando {vehicle} chega para carregar em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{vehicle} may not load at {depot} on {pe}.</source>
   <translation>{vehicle} não pode carregar em {depot} em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/evaluation/workdays.py" />
   <source>{branch} is on hold.</source>
   <translation>{branch} está com o atendimento suspenso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/atomic.py" />
   <source>Could not write {path}: {reason}. Free some room, close the file in other programs, or choose another folder.</source>
   <translation>Não foi possível gravar {path}: {reason}. Libere espaço, feche o arquivo em outros programas ou escolha outra pasta.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/atomic.py" />
   <source>{name} is read-only, and was left as it is. Allow writing to it, or use another name.</source>
   <translation>{name} é somente leitura e ficou como estava. Permita a gravação ou use outro nome.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/atomic.py" />
   <source>{name} was changed by something else meanwhile, and was left as it is. Nothing was saved; do this again.</source>
   <translation>{name} foi alterado por outro programa nesse meio-tempo e ficou como estava. Nada foi salvo; repita a operação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/benchmarks/inventory_routing.py" />
   <source>{table} announces {expected} places but lists {count}. It may be cut off.</source>
   <translation>{table} anuncia {expected} locais, mas lista {count}. O arquivo pode estar cortado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/benchmarks/inventory_routing.py" />
   <source>It should have: {names}.</source>
   <translation>Deveria ter: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/benchmarks/routing.py" />
   <source>{table} has {names}, which is not understood. These types are read, with either EUC_2D or EXPLICIT distances: {types}.</source>
   <translation>{table} tem {names}, que não é compreendido. Estes tipos são lidos, com distâncias EUC_2D ou EXPLICIT: {types}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/benchmarks/routing.py" />
   <source>{table}: {name} leaves a node with no vehicle.</source>
   <translation>{table}: {name} deixa um nó sem veículo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/benchmarks/vrplib.py" />
   <source>“{line}” is not understood, or comes twice.</source>
   <translation>“{line}” não é compreendido, ou aparece duas vezes.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/benchmarks/vrplib.py" />
   <source>{table} is not a VRPLIB file: {reason}</source>
   <translation>{table} não é um arquivo VRPLIB: {reason}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/benchmarks/vrplib.py" />
   <source>{table}: {name} is missing, is not all numbers, or does not fit DIMENSION.</source>
   <translation>{table}: {name} está ausente, não tem só números ou não confere com DIMENSION.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/addresses.py" />
   <source>{table}: these have an address but no position ({unplaced:,}): {names}. Find the addresses in the import dialog, or with perv streets.</source>
   <translation>{table}: estes têm endereço, mas não posição ({unplaced:,}): {names}. Procure os endereços na janela de importação ou com perv streets.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/build.py" />
   <source>It was read as the shift's length in hours, but looks like its number.</source>
   <translation>Foi lido como a duração do turno em horas, mas parece ser o número do turno.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/build.py" />
   <source>No stock, reading or ticket, so taken to be empty ({count:,}): {names}.</source>
   <translation>Sem estoque, leitura nem comprovante, e por isso considerados vazios ({count:,}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/build.py" />
   <source>{depots} and {branches} give positions differently. Use lat and lon in both, or x and y in both.</source>
   <translation>{depots} e {branches} dão as posições de formas diferentes. Use lat e lon nos dois, ou x e y nos dois.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/build.py" />
   <source>Not in the products table, so of size 1: {names}.</source>
   <translation>Fora da tabela de produtos, portanto com tamanho 1: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/build.py" />
   <source>The table {table} is missing. Add a sheet of that name, or a file {table}.csv.</source>
   <translation>Falta a tabela {table}. Acrescente uma aba com esse nome ou um arquivo {table}.csv.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/build.py" />
   <source>“{value}” is not in the table {table}. Write one of: {choices}.</source>
   <translation>“{value}” não está na tabela {table}. Escreva um destes: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/combined.py" />
   <source>An hour such as 5:00 was read as 17:00. For the night, write 05:00.</source>
   <translation>Uma hora como 5:00 foi lida como 17:00. Para a madrugada, escreva 05:00.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/combined.py" />
   <source>It never falls. If it is a meter's running total, head it “Total consumption”.</source>
   <translation>Nunca diminui. Se for o acumulado de um medidor, use o cabeçalho “Consumo total”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/combined.py" />
   <source>It never falls, so it was read as a running total.</source>
   <translation>Nunca diminui, e por isso foi lida como um acumulado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/combined.py" />
   <source>It is before the opening, so it is on the next day.</source>
   <translation>É antes da abertura, e portanto no dia seguinte.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>{table} has no dates, so its stocks are of the first day.</source>
   <translation>{table} não tem datas, e por isso seus estoques são do primeiro dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>Void, so left out: {count:,}.</source>
   <translation>Cancelados, e por isso deixados de fora: {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>It is months after the first day, {date}. Check its date.</source>
   <translation>É meses depois do primeiro dia, {date}. Confira a data.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>Name one of this branch's products in a column product: {choices}.</source>
   <translation>Indique um dos produtos deste cliente na coluna produto: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>Name one of this branch's tanks in a column tank: {choices}.</source>
   <translation>Indique um dos tanques deste cliente em uma coluna tank: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>Row {row} has another reading of the same stock and time. The last one counts.</source>
   <translation>A linha {row} tem outra leitura do mesmo estoque e horário. Vale a última.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>No reading is over 100. If they are percentages, choose % as their unit.</source>
   <translation>Nenhuma leitura passa de 100. Se forem porcentagens, escolha % como unidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>There is no figure, so the row was left out.</source>
   <translation>Não há valor, e por isso a linha ficou de fora.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>The branch does not hold {product}, so the row was left out.</source>
   <translation>O cliente não tem {product}, e por isso a linha ficou de fora.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/dated.py" />
   <source>This number is also in row {row}, with another quantity. Only one counts; to count both, ignore this column.</source>
   <translation>Este número também está na linha {row}, com outra quantidade. Só um conta; para contar os dois, ignore esta coluna.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/find.py" />
   <source>Empty, or not a table of a case: {names}.</source>
   <translation>Sem dados, ou sem ser tabela de um caso: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/find.py" />
   <source>{names} could each be the table {table}. Keep one, and rename the rest.</source>
   <translation>Qualquer um de {names} pode ser a tabela {table}. Mantenha um e renomeie os demais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/forecast_notes.py" />
   <source>The history of {names} belongs to no branch.</source>
   <translation>O histórico de {names} não pertence a nenhum cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/forecast_notes.py" />
   <source>The history has two rows for one day: {names}.</source>
   <translation>O histórico tem duas linhas para o mesmo dia: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/forecast_notes.py" />
   <source>Rows of consumed that lie a week or more apart are read as the totals of those weeks or months: {names}.</source>
   <translation>Linhas de consumed separadas por uma semana ou mais são lidas como os totais dessas semanas ou meses: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/forecast_notes.py" />
   <source>Too little history, so the demand is a rough figure, borrowed from any other branches ({count}): {names}.</source>
   <translation>Há pouco histórico, então a demanda é aproximada, emprestada dos outros clientes, se houver ({count}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/forecast_notes.py" />
   <source>The latest records disagree with the demand that is expected ({count}): {names}.</source>
   <translation>Os últimos registros discordam da demanda esperada ({count}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/forecast_notes.py" />
   <source>The weather table covers less than a year, so the other seasons' temperatures are unknown. Add past temperatures.</source>
   <translation>A tabela weather cobre menos de um ano, então as temperaturas das outras estações são desconhecidas. Acrescente temperaturas passadas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/gathering.py" />
   <source>{table} gives positions differently from the open project.</source>
   <translation>{table} dá as posições de forma diferente da do projeto aberto.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/laying_out.py" />
   <source>There are no positions, so the map is laid out from the road table.</source>
   <translation>Não há posições, então o mapa foi desenhado a partir da tabela de estradas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/laying_out.py" />
   <source>It has no position, and is not in the road table.</source>
   <translation>Não tem posição e não está na tabela de estradas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/matrix.py" />
   <source>{table} needs a header with the places' ids, and a row for each place.</source>
   <translation>{table} precisa de um cabeçalho com os códigos dos locais e de uma linha para cada local.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/matrix.py" />
   <source>It has more cells than the other rows. Delete the extra ones.</source>
   <translation>Tem mais células que as outras linhas. Apague as que sobram.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/matrix.py" />
   <source>{table}: listed twice: {names}. Keep one.</source>
   <translation>{table}: aparecem duas vezes: {names}. Mantenha uma.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/matrix.py" />
   <source>{table}: no road leads from a depot to {names} and back.</source>
   <translation>{table}: nenhuma estrada vai de um depósito a {names} e volta.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/matrix.py" />
   <source>Skipped, as it is above the header.</source>
   <translation>Ignorada, pois fica acima do cabeçalho.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/matrix.py" />
   <source>{table}: a row or a column is missing for {names}. Each place needs both.</source>
   <translation>{table}: falta uma linha ou uma coluna para {names}. Cada local precisa das duas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/matrix.py" />
   <source>{table} lacks {names}, so straight lines are used there.</source>
   <translation>{table} não tem {names}, por isso ali são usadas linhas retas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/matrix.py" />
   <source>{table}: not places: {names}.</source>
   <translation>{table}: não são locais: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>The id “{id}” is already in row {row}. Give each its own.</source>
   <translation>O código “{id}” já está na linha {row}. Dê um código a cada um.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>The id “{id}” is already in row {row}. Give each branch its own or, if these rows are different products, add a column product.</source>
   <translation>O código “{id}” já está na linha {row}. Dê um código a cada cliente ou, se as linhas são de produtos diferentes, acrescente a coluna produto.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>{value:.10g} is over the capacity of {capacity:.10g}. Correct one of them.</source>
   <translation>{value:.10g} excede a capacidade de {capacity:.10g}. Corrija um dos dois.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>The id “{id}” is already in row {row}, with this product. If these rows are different tanks, add a column tank.</source>
   <translation>O id “{id}” já está na linha {row}, com este produto. Se as linhas são de tanques diferentes, inclua uma coluna tank.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>“empirical” needs a history. Add one, or choose another distribution.</source>
   <translation>“empirical” exige um histórico. Acrescente um ou escolha outra distribuição.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>The case has no depot. Add one to the depots table.</source>
   <translation>O caso não tem depósito. Acrescente um à tabela de depósitos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>It closes before it opens. After midnight, write 02:00 as 26:00.</source>
   <translation>Fecha antes de abrir. Depois da meia-noite, escreva 02:00 como 26:00.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>{table} has no position. Add the columns lat and lon in degrees, x and y in km, or address.</source>
   <translation>{table} não tem posição. Acrescente as colunas lat e lon em graus, x e y em km, ou address.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>The cell is empty. Fill it in, or give it a history.</source>
   <translation>A célula está vazia. Preencha-a ou forneça um histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/places.py" />
   <source>“{value}” differs from row {row}, which is the same branch. Make them equal, or leave one empty.</source>
   <translation>“{value}” difere da linha {row}, que é do mesmo cliente. Iguale os valores ou deixe um vazio.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>Tickets or readings dated months after the first day do not count yet ({count}), such as that of {id} on {date}. Check their dates, and the first day.</source>
   <translation>Comprovantes ou leituras com data meses após o primeiro dia ainda não contam ({count}), como o de {id} em {date}. Confira as datas e o primeiro dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>distances: the figures are {ratio:,.0f} times the straight lines, so they look like metres. If so, write “m” in the table's corner.</source>
   <translation>distances: os valores são {ratio:,.0f} vezes as linhas retas, e parecem estar em metros. Se for o caso, escreva “m” no canto da tabela.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>durations: as minutes they mean {speed:.1f} km/h, so they look like seconds. If so, write “s” in the table's corner.</source>
   <translation>durations: em minutos, equivalem a {speed:.1f} km/h, e parecem estar em segundos. Se for o caso, escreva “s” no canto da tabela.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>{table}: zero, or far too short for the straight line ({count:,}): {names}.</source>
   <translation>{table}: zero, ou curto demais para a linha reta ({count:,}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>x and y look like degrees, but are read as km: all places are within {km:.1f} km. If they are degrees, name the columns lon and lat.</source>
   <translation>x e y parecem graus, mas são lidos como km: todos os locais ficam em {km:.1f} km. Se forem graus, chame as colunas de lon e lat.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>Far from all the other places, by up to {km:,.0f} km: {names}. Check the position.</source>
   <translation>Longe de todos os outros locais, a até {km:,.0f} km: {names}. Confira a posição.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>{count:,} of {total:,} stocks would be used up in a day, even if full. If the demand is for a week, a month or a year, say so in its header or in the import dialog.</source>
   <translation>{count:,} de {total:,} estoques acabariam em um dia, mesmo cheios. Se a demanda for de uma semana, um mês ou um ano, diga isso no cabeçalho ou na janela de importação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>The largest truck holds {truck:,.10g}, and a typical branch {tank:,.10g}. Check that both are in the same unit.</source>
   <translation>O maior caminhão leva {truck:,.10g}, e um cliente típico comporta {tank:,.10g}. Confira se ambos estão na mesma unidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>A stop of {minutes:,.0f} minutes outlasts the shift of {hours:g} h, at {names}. 15:00 is read as 15 hours: write 15 or 0:15 for 15 minutes.</source>
   <translation>Uma parada de {minutes:,.0f} minutos é mais longa que a jornada de {hours:g} h, em {names}. 15:00 é lido como 15 horas: escreva 15 ou 0:15 para 15 minutos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>Closed on every day on which the trucks work ({count:,}): {names}.</source>
   <translation>Fechados em todos os dias em que os caminhões trabalham ({count:,}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>Gas is filled to 80 or 85% of a tank's size, but these tanks will be filled to 100%. Unless the capacities allow for that, give fill_to.</source>
   <translation>Um tanque de gás é enchido até 80 ou 85%, mas estes serão enchidos até 100%. Se as capacidades ainda não descontam isso, informe fill_to.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>weather: a winter at {degrees:.0f} °C looks like Fahrenheit. If it is, write “°F” in the header, or choose it in the import dialog.</source>
   <translation>weather: um inverno a {degrees:.0f} °C parece estar em Fahrenheit. Se estiver, escreva “°F” no cabeçalho, ou escolha isso na janela de importação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>distances: the figures are typically {ratio:.2f} times the straight lines, where roads are about 1.3 times. Check that they are km, not miles, and of these places.</source>
   <translation>distances: os valores são em geral {ratio:.2f} vezes as linhas retas, e estradas são cerca de 1,3 vez. Confira se são km, não milhas, e destes locais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>durations: as minutes they mean {speed:,.0f} km/h, so they look like hours. If so, write “h” in the table's corner.</source>
   <translation>durations: em minutos, equivalem a {speed:,.0f} km/h, e parecem estar em horas. Se for o caso, escreva “h” no canto da tabela.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>x and y look like metres, but are read as km: places are {km:,.0f} km apart. If they are metres, name the columns “x (m)” and “y (m)”.</source>
   <translation>x e y parecem metros, mas são lidos como km: há locais a {km:,.0f} km uns dos outros. Se forem metros, chame as colunas de “x (m)” e “y (m)”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/plausible.py" />
   <source>No stock is over {highest:g}, though the capacities are far larger. If they are percentages, write % in the header or choose it in the import dialog.</source>
   <translation>Nenhum estoque passa de {highest:g}, embora as capacidades sejam bem maiores. Se forem porcentagens, escreva % no cabeçalho ou escolha isso na janela de importação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/positions.py" />
   <source>Places with different addresses share the position {lat:g}, {lon:g}, as when a geocoder gives up ({count:,}): {names}. Empty their positions to have their addresses found.</source>
   <translation>Lugares com endereços diferentes dividem a posição {lat:g}, {lon:g}, como quando um geocodificador desiste ({count:,}): {names}. Apague as posições para que os endereços sejam localizados.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/positions.py" />
   <source>{name} is far from the others at {lat:g}, {lon:g}. Its latitude and longitude look swapped.</source>
   <translation>{name} está longe dos outros, em {lat:g}; {lon:g}. A latitude e a longitude parecem invertidas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/positions.py" />
   <source>{name} is at 0, 0, in the ocean. Give it its position.</source>
   <translation>{name} está em 0; 0, no oceano. Informe sua posição.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/positions.py" />
   <source>The depots and the branches disagree on which is the latitude. Either the depots have latitude and longitude swapped, as at {lat:g}, {lon:g}…</source>
   <translation>Os depósitos e os clientes discordam sobre qual é a latitude. Ou os depósitos têm latitude e longitude trocadas, como em {lat:g}; {lon:g}…</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/positions.py" />
   <source>…or the branches have them swapped, as at {lat:g}, {lon:g}. Swap one or the other.</source>
   <translation>…ou são os clientes que as têm trocadas, como em {lat:g}; {lon:g}. Troque uns ou outros.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/references.py" />
   <source>Matched ({count:,}): {names}.</source>
   <translation>Associados ({count:,}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/references.py" />
   <source>Not in this case, so left out: {names}. Rows ({count:,}): {rows}.</source>
   <translation>Não estão neste caso, e ficaram de fora: {names}. Linhas ({count:,}): {rows}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/references.py" />
   <source>It names no branch of this case: {names}. Choose the column that has their ids.</source>
   <translation>Não cita nenhum cliente deste caso: {names}. Escolha a coluna que tem os códigos deles.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/references.py" />
   <source>“{value}” is no product of this case, so its rows were left out ({count:,}).</source>
   <translation>“{value}” não é um produto deste caso, e por isso suas linhas ficaram de fora ({count:,}).</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/road_cells.py" />
   <source>A negative number was taken to mean that there is no road.</source>
   <translation>Um número negativo foi entendido como ausência de estrada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/road_cells.py" />
   <source>{table}: one half is empty or all zeros, so each road is taken to be the same both ways.</source>
   <translation>{table}: uma metade está vazia ou só tem zeros, então cada estrada vale igual nos dois sentidos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/road_lists.py" />
   <source>{table} needs two places' ids and a figure in each row.</source>
   <translation>{table} precisa dos códigos de dois locais e de um valor em cada linha.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/road_lists.py" />
   <source>This leg is already listed, with another figure. Keep one.</source>
   <translation>Este trecho já está na lista, com outro valor. Mantenha um só.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/road_lists.py" />
   <source>{table}: pairs that are not listed have no road ({count:,}): {names}.</source>
   <translation>{table}: os pares que não estão na lista ficam sem estrada ({count:,}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/scales.py" />
   <source>{table} states no unit, so it was taken to be in {unit}, as {other} is.</source>
   <translation>{table} não indica unidade, então foi lida em {unit}, como {other}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/settings.py" />
   <source>There is no setting “{value}”. Write {name}.</source>
   <translation>Não existe o parâmetro “{value}”. Escreva {name}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/settings.py" />
   <source>There is no setting “{value}”, so it has no effect.</source>
   <translation>Não existe o parâmetro “{value}”, por isso ele não tem efeito.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/settings.py" />
   <source>{name} is already set in row {row}. Delete one.</source>
   <translation>{name} já foi definido na linha {row}. Apague um dos dois.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/stated.py" />
   <source>The case has no first day, so all readings count as new.</source>
   <translation>O caso não tem primeiro dia, então todas as leituras contam como novas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/stated.py" />
   <source>There is no stock, so this delivery was taken to have filled the tank.</source>
   <translation>Não há estoque, e por isso supôs-se que esta entrega encheu o tanque.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/stated.py" />
   <source>This delivery came after the reading, and was added to it.</source>
   <translation>Esta entrega foi feita depois da leitura, e foi somada a ela.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/stated.py" />
   <source>This delivery came after the reading, so the stock may be too low.</source>
   <translation>Esta entrega foi feita depois da leitura, então o estoque pode estar baixo demais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/stated.py" />
   <source>This reading is over a year old. Check its date.</source>
   <translation>Esta leitura tem mais de um ano. Confira a data.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/stated.py" />
   <source>It is after the first day, {date}, and counts as then.</source>
   <translation>É posterior ao primeiro dia, {date}, e conta como desse dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/updating.py" />
   <source>Not in {table}, and kept in the project ({count:,}): {names}.</source>
   <translation>Fora de {table}, e mantidos no projeto ({count:,}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/updating.py" />
   <source>The file has another unit, or another length of PE, than the open project, so their figures cannot be mixed. Start a new project from it.</source>
   <translation>O arquivo tem outra unidade, ou outra duração de PE, que não a do projeto aberto, e os valores não podem ser misturados. Comece um novo projeto a partir dele.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/updating.py" />
   <source>The file begins on {file}, before the project. The first day stays {project}.</source>
   <translation>O arquivo começa em {file}, antes do projeto. O primeiro dia continua sendo {project}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/wide.py" />
   <source>{table} has its figures side by side. They were read as {column}.</source>
   <translation>{table} tem os valores lado a lado. Eles foram lidos como {column}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/write.py" />
   <source>Nothing was written: {table} has {count:,} rows, and a sheet holds {most:,}. Save the project instead, or delete the oldest rows.</source>
   <translation>Nada foi gravado: {table} tem {count:,} linhas, e uma planilha comporta {most:,}. Salve o projeto, ou exclua as linhas mais antigas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/case/write.py" />
   <source>A case is written as a folder or as an .xlsx workbook.</source>
   <translation>Um caso é gravado como pasta ou como planilha .xlsx.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/__init__.py" />
   <source>Cannot tell a format from the name {name}. End it with one of {endings}.</source>
   <translation>Não é possível saber o formato pelo nome {name}. Termine-o com um destes: {endings}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Order</source>
   <translation>Pedido</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Distance</source>
   <translation>Distância</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>First day of the PE</source>
   <translation>Primeiro dia do PE</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Date</source>
   <translation>Data</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Address</source>
   <translation>Endereço</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Phone</source>
   <translation>Telefone</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Note</source>
   <translation>Observação</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Depot</source>
   <translation>Depósito</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Stops</source>
   <translation>Paradas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Cost</source>
   <translation>Custo</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Planned load</source>
   <translation>Carga prevista</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Room to plan</source>
   <translation>Espaço para planejar</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Departure</source>
   <translation>Saída</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Back at the depot</source>
   <translation>Volta ao depósito</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Stop number</source>
   <translation>Nº da parada</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Branch</source>
   <translation>Cliente</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Name</source>
   <translation>Nome</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Arrival</source>
   <translation>Chegada</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Unloading starts</source>
   <translation>Início da descarga</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Quantity</source>
   <translation>Quantidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Lacking</source>
   <translation>Quanto falta</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>PEs short</source>
   <translation>PEs em falta</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>PE</source>
   <translation>PE</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Kind</source>
   <translation>Tipo</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Reason</source>
   <translation>Motivo</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Case</source>
   <translation>Caso</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>First day</source>
   <translation>Primeiro dia</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Routes</source>
   <translation>Rotas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Delivered</source>
   <translation>Entregue</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Vehicle fill</source>
   <translation>Ocupação</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Money spent</source>
   <translation>Gasto</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Future cost</source>
   <translation>Custo futuro</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Holding cost</source>
   <translation>Custo de estocagem</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Search total</source>
   <translation>Total da busca</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Shortfalls</source>
   <translation>Faltas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Broken rules</source>
   <translation>Violações</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Vehicle</source>
   <translation>Veículo</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/columns.py" />
   <source>Trip</source>
   <translation>Viagem</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/gpx.py" />
   <source>GPX needs latitudes and longitudes, and this case has x and y. Use GeoJSON.</source>
   <translation>O GPX exige latitudes e longitudes, e este caso tem x e y. Use GeoJSON.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Week of</source>
   <translation>Semana de</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Product</source>
   <translation>Produto</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Id</source>
   <translation>Código</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Stock</source>
   <translation>Estoque</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Consumed</source>
   <translation>Consumido</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Planned</source>
   <translation>Previsto</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Money planned</source>
   <translation>Gasto planejado</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Not made</source>
   <translation>Não feitas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Run-outs</source>
   <translation>Esgotamentos</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Closed</source>
   <translation>Fechada</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Left full</source>
   <translation>Ficou cheio</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Weeks</source>
   <translation>Semanas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Vehicles</source>
   <translation>Veículos</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Deliveries</source>
   <translation>Entregas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/record.py" />
   <source>Readings</source>
   <translation>Leituras</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Compartment {number}</source>
   <translation>Compartimento {number}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Departure date</source>
   <translation>Data de saída</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Return date</source>
   <translation>Data de retorno</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Weight</source>
   <translation>Peso</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Loads at</source>
   <translation>Carrega em</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Loads on the way home at</source>
   <translation>Carrega na volta em</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Left on board</source>
   <translation>Sobra a bordo</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Breaks</source>
   <translation>Pausas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Nights on the road</source>
   <translation>Noites na estrada</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>exactly</source>
   <translation>exatamente</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>fill</source>
   <translation>encher</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Delivery date</source>
   <translation>Data de entrega</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Orders</source>
   <translation>Pedidos</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Exactly or fill</source>
   <translation>Exatamente ou encher</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Tanks</source>
   <translation>Tanques</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Compartments</source>
   <translation>Compartimentos</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Driver</source>
   <translation>Motorista</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>Shift</source>
   <translation>Turno</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/rule_columns.py" />
   <source>tank {tank}</source>
   <translation>tanque {tank}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/tables.py" />
   <source>Shortfall</source>
   <translation>Falta</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/tables.py" />
   <source>Broken rule</source>
   <translation>Regra violada</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/tables.py" />
   <source>Problems</source>
   <translation>Problemas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/tables.py" />
   <source>Value</source>
   <translation>Valor</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/tables.py" />
   <source>Summary</source>
   <translation>Resumo</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Demand goes by the date, and these weeks are not a whole year. Simulate more for a year's figures.</source>
   <translation>A demanda varia com a data, e estas semanas não formam um ano inteiro. Simule mais para obter os valores de um ano.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Filled to now</source>
   <translation>Enche hoje até</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Advised level</source>
   <translation>Nível indicado</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>PEs between visits</source>
   <translation>PEs entre visitas</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Saves a year</source>
   <translation>Economia por ano</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>A larger tank</source>
   <translation>Tanque maior</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Would save a year</source>
   <translation>Pouparia por ano</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Month</source>
   <translation>Mês</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Way of planning</source>
   <translation>Forma de planejar</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>What if</source>
   <translation>E se</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Weeks {first} to {last} of {planned} are counted, after a warm-up. Runs: {runs}.</source>
   <translation>Contam as semanas {first} a {last} de {planned}, após um aquecimento. Rodadas: {runs}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Every way of planning meets the same demand, with the same vehicles and risk.</source>
   <translation>Todas as formas de planejar enfrentam a mesma demanda, com os mesmos veículos e o mesmo risco.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>The cost is that of driving, emergencies and holding. ± is a 95% confidence interval.</source>
   <translation>O custo é o de rodar, o das emergências e o de estocagem. ± é um intervalo de confiança de 95%.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Currency</source>
   <translation>Moeda</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Unit</source>
   <translation>Unidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Method</source>
   <translation>Método</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>The year</source>
   <translation>O ano</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Months</source>
   <translation>Meses</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Stock levels</source>
   <translation>Níveis de estoque</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>The savings of stock levels are estimates. Simulate them as a what-if to check.</source>
   <translation>As economias dos níveis de estoque são estimativas. Para conferir, simule-as como hipótese.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>With no holding cost, there is no advice on stock levels.</source>
   <translation>Sem custo de estocagem, não há recomendação de níveis de estoque.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Miles a year</source>
   <translation>Milhas por ano</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/exports/year.py" />
   <source>Busiest</source>
   <translation>O mais movimentado</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/opening.py" />
   <source>The pasted text</source>
   <translation>O texto colado</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/opening.py" />
   <source>{name} holds no table. Choose a CSV file or a workbook.</source>
   <translation>{name} não contém tabela. Escolha um arquivo CSV ou uma planilha.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/remembering.py" />
   <source>Also new in those folders, and not read: {names}.</source>
   <translation>Também são novos nessas pastas, e não foram lidos: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/remembering.py" />
   <source>{path} is no longer there.</source>
   <translation>{path} não está mais lá.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/styles.py" />
   <source>{table}: “{value}” was read as {read}.</source>
   <translation>{table}: “{value}” foi lido como {read}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>{name}: read as {table}.</source>
   <translation>{name}: lido como {table}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>The columns of {names} do not tell its table. Name it, as in tickets={file}, and choose its columns with --column.</source>
   <translation>As colunas de {names} não indicam qual é a tabela. Informe-a, como em tickets={file}, e escolha as colunas com --column.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>None of these files has a column “{header}”.</source>
   <translation>Nenhum destes arquivos tem uma coluna “{header}”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>{table}: {added:,} added, {changed:,} changed.</source>
   <translation>{table}: {added:,} incluídas, {changed:,} alteradas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>None of the files that the project remembers has changed.</source>
   <translation>Nenhum dos arquivos de que o projeto se lembra mudou.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>{table}: say what “{value}” means with {option}.</source>
   <translation>{table}: diga o que “{value}” significa com {option}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>Nothing changed.</source>
   <translation>Nada mudou.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>{table} has no such column as {name}.</source>
   <translation>{table} não tem a coluna {name}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>No table has a column {name}. Check its spelling.</source>
   <translation>Nenhuma tabela tem a coluna {name}. Confira a grafia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>{table}: add --fill {kind}.{column}=VALUE, or --column HEADER={column} with one of: {names}.</source>
   <translation>{table}: acrescente --fill {kind}.{column}=VALOR, ou --column CABEÇALHO={column} com um destes: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>{table}: to ignore one, add --column "{header}=".</source>
   <translation>{table}: para ignorar uma, acrescente --column "{header}=".</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/intake/update.py" />
   <source>{name} is no table: {names}.</source>
   <translation>{name} não é uma tabela: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/limits.py" />
   <source>{table}: there are {count:,}, and the limit is {limit:,}.</source>
   <translation>{table}: há {count:,}, e o limite é {limit:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/limits.py" />
   <source>Could not read {path}: {reason}.</source>
   <translation>Não foi possível ler {path}: {reason}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/limits.py" />
   <source>{name} is too large. The limit is {rows:,} rows and {cells:,} cells, and a case has at most 20,000 branches. Split it, or delete stray cells far from the data.</source>
   <translation>{name} é grande demais. O limite é de {rows:,} linhas e {cells:,} células, e um caso tem no máximo 20.000 clientes. Divida-o ou apague células perdidas longe dos dados.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/limits.py" />
   <source>{name} holds over {most} MB, which is the limit. Split it, or remove what the planner does not need.</source>
   <translation>{name} tem mais de {most} MB, que é o limite. Divida-o ou retire o que o planejador não usa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/limits.py" />
   <source>There is no file {path}. Check its name.</source>
   <translation>O arquivo {path} não existe. Confira o nome.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The case has no order {value}.</source>
   <translation>O caso não tem o pedido {value}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>{name} is not a plan: it has no list of routes.</source>
   <translation>{name} não é um plano: não tem lista de rotas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>{name} has the format “{found}”, and this planner reads {known}.</source>
   <translation>{name} tem o formato “{found}”, e este planejador lê {known}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>It needs a pe, a vehicle and a list of stops.</source>
   <translation>Precisa de pe, vehicle e uma lista stops.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The pe is {value}, but must be a whole number from 1 to {last}.</source>
   <translation>O pe é {value}, mas deve ser um número inteiro de 1 a {last}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The case has no vehicle {value}.</source>
   <translation>O caso não tem o veículo {value}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The case has no depot {value}.</source>
   <translation>O caso não tem o depósito {value}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The case has no driver {value}.</source>
   <translation>O caso não tem o motorista {value}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The shift is {value}, but must be a whole number.</source>
   <translation>O turno é {value}, mas deve ser um número inteiro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The products for {branch} must each have a number, 0 or more.</source>
   <translation>Cada produto de {branch} deve ter um número, 0 ou mais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The orders for {branch} must be a list of their ids.</source>
   <translation>Os pedidos de {branch} devem ser uma lista dos seus códigos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>{name}, route {number}: {fault}</source>
   <translation>{name}, rota {number}: {fault}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>{name} is not a JSON plan: {reason}.</source>
   <translation>{name} não é um plano em JSON: {reason}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The case has no branch {value}.</source>
   <translation>O caso não tem o cliente {value}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/plans.py" />
   <source>The quantity for {branch} is {value}, but must be a number, 0 or more.</source>
   <translation>A quantidade de {branch} é {value}, mas deve ser um número, 0 ou mais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/project.py" />
   <source>{name} is no .perv project. Make one with perv update.</source>
   <translation>{name} não é um projeto .perv. Crie um com perv update.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/project.py" />
   <source>The project is too large to be opened again, so it was not saved. Delete some kept plans, old history or the road shapes.</source>
   <translation>O projeto é grande demais para ser reaberto, por isso não foi salvo. Apague alguns planos guardados, histórico antigo ou os traçados das estradas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/project.py" />
   <source>{name} was saved by a newer PERV Planner (format {found}; this one reads {known}). It was left as it is; update the planner to open it.</source>
   <translation>{name} foi salvo por um PERV Planner mais novo (formato {found}; este lê o {known}). O arquivo não foi alterado; atualize o planejador para abri-lo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/project.py" />
   <source>{name} is damaged, or is not a project ({reason}). It was left as it is; open an earlier copy.</source>
   <translation>{name} está danificado ou não é um projeto ({reason}). O arquivo não foi alterado; abra uma cópia anterior.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/reading.py" />
   <source>There is no file or folder {path}. Check its name.</source>
   <translation>Não existe arquivo nem pasta {path}. Confira o nome.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/reading.py" />
   <source>{path} has no table of a case. Give a folder with depots.csv, branches.csv and vehicles.csv, or a workbook with sheets of those names.</source>
   <translation>{path} não tem nenhuma tabela de um caso. Indique uma pasta com depots.csv, branches.csv e vehicles.csv, ou uma planilha com abas com esses nomes.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/sheets/text.py" />
   <source>{table}, row {row}: a quotation mark is left open, or a cell is far too long. Close the quotation or remove the mark.</source>
   <translation>{table}, linha {row}: há aspas sem fechar, ou uma célula longa demais. Feche ou retire as aspas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/sheets/text.py" />
   <source>{table} is neither text nor a workbook. Save it as CSV or xlsx.</source>
   <translation>{table} não é texto nem planilha. Salve como CSV ou xlsx.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/sheets/text.py" />
   <source>{table} is not UTF-8 and was read as {encoding}. If accents look wrong, save it as “CSV UTF-8”.</source>
   <translation>{table} não está em UTF-8 e foi lido como {encoding}. Se os acentos saírem errados, salve como “CSV UTF-8”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/sheets/workbook.py" />
   <source>{name} could not be read as a workbook: it is damaged, has a password, or has cells far beyond the limit of {cells:,}. Copy its data to a new xlsx file.</source>
   <translation>Não foi possível ler {name} como planilha: está danificado, tem senha ou tem células muito além do limite de {cells:,}. Copie os dados para um novo arquivo xlsx.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>“{value}” is not a number. Write one such as 12.5.</source>
   <translation>“{value}” não é um número. Escreva algo como 12,5.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>“{value}” is not known. Write one of: {choices}.</source>
   <translation>“{value}” é desconhecido. Escreva um destes: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>“{value}” is not a pattern. Write seven weights for Monday to Sunday, such as “1 1 1 1 2 1 0”.</source>
   <translation>“{value}” não é um padrão semanal. Escreva sete pesos, de segunda a domingo, como “1 1 1 1 2 1 0”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>“{value}” is a formula's error. Mend the formula.</source>
   <translation>“{value}” é um erro de fórmula. Corrija a fórmula.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>Its formula has no stored result. Open the file in a spreadsheet, and save it.</source>
   <translation>A fórmula não tem resultado salvo. Abra o arquivo em um programa de planilhas e salve-o.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>“{value}” is too small. Write a number above 0.</source>
   <translation>“{value}” é pequeno demais. Escreva um número maior que 0.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>“{value}” has a fraction. Write a whole number.</source>
   <translation>“{value}” tem casas decimais. Escreva um número inteiro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>“{value}” is too small. Write {low:g} or more.</source>
   <translation>“{value}” é pequeno demais. Escreva {low:g} ou mais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/cells.py" />
   <source>“{value}” is out of range. Write a number from {low:g} to {high:g}.</source>
   <translation>“{value}” está fora da faixa. Escreva um número de {low:g} a {high:g}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/columns.py" />
   <source>Settings</source>
   <translation>Parâmetros</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/columns.py" />
   <source>Distances</source>
   <translation>Distâncias</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/columns.py" />
   <source>Durations</source>
   <translation>Durações</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/conversion.py" />
   <source>“{unit}” is not a known unit, so the numbers were not converted.</source>
   <translation>“{unit}” não é uma unidade conhecida, então os números não foram convertidos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/conversion.py" />
   <source>Litres and kilograms are mixed, and one was taken to equal the other.</source>
   <translation>Há litros e quilogramas misturados, e um foi considerado igual ao outro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/conversion.py" />
   <source>Gallons were taken as US gallons, of 3.785 L. If not, write “UK gal”.</source>
   <translation>Os galões foram considerados americanos, de 3,785 L. Se não forem, escreva “UK gal”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/conversion.py" />
   <source>It is in {given}, which cannot be turned into {wanted}. Convert it, or choose its unit in the import dialog.</source>
   <translation>Está em {given}, que não se converte em {wanted}. Converta os valores, ou escolha a unidade na janela de importação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/conversion.py" />
   <source>the case's unit</source>
   <translation>a unidade do caso</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/coordinates.py" />
   <source>“{value}” is not a position. Write the latitude and longitude, such as “53.96, -1.08”.</source>
   <translation>“{value}” não é uma posição. Escreva a latitude e a longitude, como “-22.91, -47.06”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/dates.py" />
   <source>“{value}” is not a date. Write one such as 2026-03-31.</source>
   <translation>“{value}” não é uma data. Escreva algo como 2026-03-31.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/dates.py" />
   <source>“{value}” is not a time. Write one such as 08:30.</source>
   <translation>“{value}” não é um horário. Escreva algo como 08:30.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/dates.py" />
   <source>“{value}” is not a day. List weekdays, PEs or dates, such as “Sat Sun”, “2 4” or “2026-12-25”.</source>
   <translation>“{value}” não é um dia. Liste dias da semana, PEs ou datas, como “sáb dom”, “2 4” ou “2026-12-25”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/dates.py" />
   <source>“{value}” could have the day or the month first. Write dates as 2026-03-31, or say which in the import dialog.</source>
   <translation>“{value}” pode começar pelo dia ou pelo mês. Escreva as datas como 2026-03-31 ou indique a ordem na janela de importação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Date of the reading</source>
   <translation>Data da leitura</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>With the first day, it gives the PEs since the reading.</source>
   <translation>Com o primeiro dia, dá os PEs desde a leitura.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Of the row's quantities, where their headers give none.</source>
   <translation>Das quantidades da linha, quando os cabeçalhos não indicam nenhuma.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Room left</source>
   <translation>Espaço livre</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>In place of the stock, which is then the capacity less this.</source>
   <translation>No lugar do estoque, que passa a ser a capacidade menos isto.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Stock before</source>
   <translation>Estoque antes</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>With the quantity, it gives the stock after.</source>
   <translation>Com a quantidade, dá o estoque depois.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Time of day</source>
   <translation>Hora</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Joined to the date.</source>
   <translation>É juntada à data.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Latitude, longitude</source>
   <translation>Latitude, longitude</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Both in one cell, such as “53.96, -1.08”.</source>
   <translation>As duas em uma célula, como “-22.91, -47.06”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Kind of street</source>
   <translation>Tipo de logradouro</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Joined to the address.</source>
   <translation>Junta-se ao endereço.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>House number</source>
   <translation>Número</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>District</source>
   <translation>Bairro</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Flat or unit</source>
   <translation>Complemento</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Date of the last delivery</source>
   <translation>Data da última entrega</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>A delivery made after the reading is added to it.</source>
   <translation>Uma entrega feita depois da leitura é somada a ela.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Last delivery</source>
   <translation>Última entrega</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Second status</source>
   <translation>Segunda situação</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Such as a credit hold, beside the status. The stricter of the two holds.</source>
   <translation>Como um bloqueio de crédito, ao lado da situação. Vale a mais restritiva das duas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>A ticket that is void or cancelled is left out.</source>
   <translation>Um comprovante anulado ou cancelado fica de fora.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>The day's temperature is the mean of its highest and its lowest.</source>
   <translation>A temperatura do dia é a média entre a máxima e a mínima.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Highest</source>
   <translation>Máxima</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/file_columns.py" />
   <source>Lowest</source>
   <translation>Mínima</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/headers.py" />
   <source>“{first}” and “{second}” name the same column. Choose one, or rename the other.</source>
   <translation>“{first}” e “{second}” indicam a mesma coluna. Escolha uma, ou renomeie a outra.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/headers.py" />
   <source>{table}: not used for planning, and kept as text: {names}.</source>
   <translation>{table}: não usadas no planejamento, e guardadas como texto: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/headers.py" />
   <source>{table}: unused columns: {names}.</source>
   <translation>{table}: colunas não usadas: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/headers.py" />
   <source>{table}: columns recognised: {names}.</source>
   <translation>{table}: colunas reconhecidas: {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/headers.py" />
   <source>{table}: the column “{header}” was taken for the id.</source>
   <translation>{table}: a coluna “{header}” foi tomada como o código.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/hours.py" />
   <source>“{value}” is not opening hours. Write them as “08:00-12:00 14:00-18:00”.</source>
   <translation>“{value}” não é um horário de funcionamento. Escreva-o como “08:00-12:00 14:00-18:00”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/lines.py" />
   <source>Rows left out, as chosen: {count:,}.</source>
   <translation>Linhas deixadas de fora, como escolhido: {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/lines.py" />
   <source>Skipped as a note.</source>
   <translation>Ignorada por ser uma observação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/lines.py" />
   <source>Skipped, as it repeats the header.</source>
   <translation>Ignorada, pois repete o cabeçalho.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/lines.py" />
   <source>Skipped as a row of totals.</source>
   <translation>Ignorada por ser uma linha de totais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/numbers.py" />
   <source>“{value}” could mean {thousands} or about {units}. Write {thousands} for the first, add a zero for the second, or say which in the import dialog.</source>
   <translation>“{value}” pode ser {thousands} ou cerca de {units}. Escreva {thousands} para o primeiro, acrescente um zero para o segundo, ou escolha na janela de importação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/parsers.py" />
   <source>A length is no quantity. Convert it with the tank's chart, or choose another column.</source>
   <translation>Um comprimento não é uma quantidade. Converta-o com a tabela do tanque, ou escolha outra coluna.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/parsers.py" />
   <source>No number is over 100, so they were read as percentages of the capacity.</source>
   <translation>Nenhum número passa de 100, então foram lidos como porcentagens da capacidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/parsers.py" />
   <source>These are too high for °C, so they were read as Fahrenheit. Head it “(°F)”.</source>
   <translation>São altas demais para °C, e por isso foram lidas em Fahrenheit. Ponha “(°F)” no cabeçalho.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/parsers.py" />
   <source>No number is over 1, so they were read as fractions: 0.8 is 80%.</source>
   <translation>Nenhum número passa de 1, então foram lidos como frações: 0,8 é 80%.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/parsers.py" />
   <source>“{unit}” was not converted. {meaning}</source>
   <translation>“{unit}” não foi convertido. {meaning}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/report.py" />
   <source>{table}, row {row}, column {column}: {fault}</source>
   <translation>{table}, linha {row}, coluna {column}: {fault}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/report.py" />
   <source>{table}, column {column}: {fault}</source>
   <translation>{table}, coluna {column}: {fault}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/report.py" />
   <source>{table}, row {row}: {fault}</source>
   <translation>{table}, linha {row}: {fault}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/report.py" />
   <source>{table} has no column {column}. Add it, or choose or fill it in the import dialog.</source>
   <translation>{table} não tem a coluna {column}. Acrescente-a, ou escolha-a ou preencha-a na janela de importação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/report.py" />
   <source>There are more errors; mend these {count:,} first.</source>
   <translation>Há mais erros; corrija primeiro estes {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/report.py" />
   <source>{fault} More rows like it ({count:,}): {rows}.</source>
   <translation>{fault} Outras linhas assim ({count:,}): {rows}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>{table}, value for {column}: {fault}</source>
   <translation>{table}, valor de {column}: {fault}</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>“{value}” is not known, so its rows count as active.</source>
   <translation>“{value}” não é conhecido, e por isso suas linhas contam como ativas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>It has {count} cells, and the header has {expected}. Put quotation marks around any value with “{delimiter}” in it.</source>
   <translation>Tem {count} células, e o cabeçalho tem {expected}. Ponha entre aspas todo valor que contenha “{delimiter}”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>The last row is short. Check that the file was not cut off.</source>
   <translation>A última linha está incompleta. Confira se o arquivo não foi cortado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>The cell is empty. Fill it in, or delete the row.</source>
   <translation>A célula está vazia. Preencha-a ou apague a linha.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>“{value}” is not known, so its rows are not on call.</source>
   <translation>“{value}” não é conhecido, e por isso suas linhas não são sob pedido.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>It is part of a merged cell, and was read as empty.</source>
   <translation>Faz parte de uma célula mesclada, e foi lida como vazia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>It is merged with the cell above, and repeats it.</source>
   <translation>Está mesclada com a célula de cima, e a repete.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>“{value}” was read as an empty cell.</source>
   <translation>“{value}” foi lido como célula vazia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/files/tables/rows.py" />
   <source>It has no capacity to take a percentage of.</source>
   <translation>Não há capacidade da qual tirar uma porcentagem.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/calendar.py" />
   <source>{date} (PE {pe})</source>
   <translation>{date} (PE {pe})</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/calendar.py" />
   <source>PE {pe}</source>
   <translation>PE {pe}</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>{where}: {column} is {value}, but must be between {low:g} and {high:g}.</source>
   <translation>{where}: {column} é {value}, mas deve estar entre {low:g} e {high:g}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>{where}: {column} is {value}, which is not in the table {table}.</source>
   <translation>{where}: {column} é {value}, que não está na tabela {table}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>{where}: give a capacity, or let fill_to be economic.</source>
   <translation>{where}: informe uma capacidade, ou escreva economic em fill_to.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>{name} is {value}, but must be one of: {choices}.</source>
   <translation>{name} é {value}, mas deve ser um destes: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>The table demand has dates, so the case needs a start_date.</source>
   <translation>A tabela demand tem datas, então o caso precisa de start_date.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>To take public holidays off, the settings need a country and a start_date.</source>
   <translation>Para folgar nos feriados, as configurações precisam de country e start_date.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>start_date is {date}, which is not a plausible date.</source>
   <translation>start_date é {date}, que não é uma data plausível.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>The shifts have dates, so the case needs a start_date.</source>
   <translation>Os turnos têm datas, então o caso precisa de uma start_date.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Branch {id} needs one row for each of its products.</source>
   <translation>O cliente {id} precisa de uma linha para cada um de seus produtos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Branch {id} closes before it opens.</source>
   <translation>O cliente {id} fecha antes de abrir.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Branch {id}: each of its tanks needs a capacity.</source>
   <translation>Cliente {id}: cada um dos seus tanques precisa de uma capacidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Branch {id}: fill_to must be over its min_stock.</source>
   <translation>Cliente {id}: fill_to deve ser maior que o seu min_stock.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Branch {id}: a pattern is seven weights, for Monday to Sunday.</source>
   <translation>Cliente {id}: um padrão semanal tem sete pesos, de segunda a domingo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Vehicle {id} has over {limit} compartments.</source>
   <translation>O veículo {id} tem mais de {limit} compartimentos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Vehicle {id}: lunch needs one span, such as 11:00-13:00, and break_minutes.</source>
   <translation>Veículo {id}: lunch precisa de um só intervalo, como 11:00-13:00, e de break_minutes.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Vehicle {id}: its load is over its capacity.</source>
   <translation>Veículo {id}: a carga é maior que a capacidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Vehicle {id}: back_by is not after its start_time. After midnight, write 02:00 as 26:00.</source>
   <translation>Veículo {id}: back_by não é depois do start_time. Após a meia-noite, escreva 02:00 como 26:00.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>{table}: an id is empty.</source>
   <translation>{table}: há um código vazio.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Vehicle {id} needs a depot, since there are several.</source>
   <translation>O veículo {id} precisa de um depósito, pois há vários.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>weather {date}: give a temperature or degree days.</source>
   <translation>weather {date}: informe uma temperatura ou os graus-dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>{table}: the table must be square, with no negative cell.</source>
   <translation>{table}: a tabela deve ser quadrada e sem células negativas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>{table}: {id} is both a depot and a branch. Rename one.</source>
   <translation>{table}: {id} é ao mesmo tempo depósito e cliente. Renomeie um deles.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Depot {id} closes before it opens.</source>
   <translation>O depósito {id} fecha antes de abrir.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>The shift of {date} needs a vehicle or a driver.</source>
   <translation>O turno de {date} precisa de um veículo ou de um motorista.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>The shift of {date} must end after it begins, and within a year.</source>
   <translation>O turno de {date} deve terminar depois de começar, e em até um ano.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Branch {id}: {column} ({value:g}) is over its capacity ({capacity:g}).</source>
   <translation>Cliente {id}: {column} ({value:g}) excede sua capacidade ({capacity:g}).</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>{table}: the id {id} is used more than once.</source>
   <translation>{table}: o código {id} é usado mais de uma vez.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>Branch {id} has no history: give it a demand, and a distribution other than empirical.</source>
   <translation>O cliente {id} não tem histórico: informe uma demanda e uma distribuição que não seja empirical.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/checks.py" />
   <source>demand: a row of branch {id} must name one of its products: {choices}.</source>
   <translation>demand: uma linha do cliente {id} deve indicar um dos seus produtos: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/habits.py" />
   <source>Cost per 1,000</source>
   <translation>Custo por 1.000</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/habits.py" />
   <source>Cost per unit</source>
   <translation>Custo por unidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/holidays.py" />
   <source>{country} has no holiday “{name}”. Write some of these, with “;” after each: {choices}.</source>
   <translation>{country} não tem o feriado “{name}”. Escreva alguns destes, com “;” após cada um: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/holidays.py" />
   <source>country is {value}, which is not a known code. Give one such as BR, BR-SP or GB-ENG.</source>
   <translation>country é {value}, que não é um código conhecido. Informe um como BR, BR-SP ou GB-ENG.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/holidays.py" />
   <source>country is {value}, but the regions of {nation} are: {choices}.</source>
   <translation>country é {value}, mas as regiões de {nation} são: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>It has a date, so the case needs a start_date. Set one, or write PEs.</source>
   <translation>Ele tem uma data, então o caso precisa de uma start_date. Defina uma ou escreva PEs.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>PEs count from 1.</source>
   <translation>Os PEs são contados a partir de 1.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>Its last day is before its first.</source>
   <translation>O último dia é anterior ao primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>Its hours end before they begin.</source>
   <translation>O horário termina antes de começar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>Name its product, one of: {choices}.</source>
   <translation>Informe o produto, um destes: {choices}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>{branch} does not hold {product}.</source>
   <translation>{branch} não estoca {product}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>Its least quantity needs a quantity that is no smaller.</source>
   <translation>A quantidade mínima precisa de uma quantidade que não seja menor.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>Its least quantity is not a whole number of packs.</source>
   <translation>A quantidade mínima não é um número inteiro de embalagens.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>The capacity of {branch} is not known, so it cannot be filled. Give a quantity.</source>
   <translation>A capacidade de {branch} não é conhecida, então não há como encher. Informe uma quantidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>{quantity:g} is not a whole number of packs of {pack:g}.</source>
   <translation>{quantity:g} não é um número inteiro de embalagens de {pack:g}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>Branch {id} has {count} orders, and the limit is {limit}.</source>
   <translation>O cliente {id} tem {count} pedidos, e o limite é {limit}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/orders.py" />
   <source>Order {id}: {fault}</source>
   <translation>Pedido {id}: {fault}</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Branches</source>
   <translation>Clientes</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>For the driver.</source>
   <translation>Para o motorista.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Delivery cost</source>
   <translation>Custo de entrega</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>What a normal delivery costs. Leave it empty for an estimate.</source>
   <translation>O custo de uma entrega normal. Deixe vazio para usar uma estimativa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Emergency cost</source>
   <translation>Custo de emergência</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>What it costs if the branch runs dry. Leave it empty for an estimate.</source>
   <translation>O custo de o cliente ficar sem estoque. Deixe vazio para usar uma estimativa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Critical PE</source>
   <translation>PE crítico</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>A deadline of your own. Leave it empty to have it worked out.</source>
   <translation>Um prazo definido por você. Deixe vazio para que seja calculado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Unloading, min</source>
   <translation>Descarga, min</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>How long a stop takes.</source>
   <translation>Quanto dura uma parada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Open from</source>
   <translation>Abre às</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>A truck that comes earlier waits.</source>
   <translation>Um caminhão que chega antes espera.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Open until</source>
   <translation>Fecha às</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>The last time to start unloading.</source>
   <translation>O último horário para começar a descarga.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Opening hours</source>
   <translation>Horário</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>When unloading may start: “08:00-12:00 14:00-18:00”, or “Mon-Fri 8-17, Sat 9-12”.</source>
   <translation>Quando a descarga pode começar: “08:00-12:00 14:00-18:00”, ou “seg-sex 8-17, sáb 9-12”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Closed on</source>
   <translation>Fechado em</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>No visit before</source>
   <translation>Sem visita antes de</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>It is kept out of the plan until this day.</source>
   <translation>Fica fora do plano até este dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>On call</source>
   <translation>Sob pedido</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>It is served only when it orders, and needs no capacity, stock or demand.</source>
   <translation>Só é atendido quando faz um pedido, e não precisa de capacidade, estoque nem demanda.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>A visit brings</source>
   <translation>Em cada visita</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>In place of the setting, for this branch.</source>
   <translation>Substitui a configuração geral, para este cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Remote</source>
   <translation>Remota</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>If any branch is, only a shift that calls at one may spend a night out.</source>
   <translation>Se alguma filial for remota, só um turno que passe por uma delas pode pernoitar fora.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Least drop</source>
   <translation>Entrega mínima</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>The least that a stop brings, in truck room.</source>
   <translation>O mínimo que uma parada entrega, em espaço do veículo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>Vehicles allowed</source>
   <translation>Veículos permitidos</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>The ids or types of the vehicles that may call. With none, any may.</source>
   <translation>Os ids ou tipos dos veículos que podem atendê-lo. Se vazio, qualquer um pode.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>as in the settings</source>
   <translation>como nas configurações</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/branches.py" />
   <source>any</source>
   <translation>qualquer</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Weekdays, PEs or dates, such as “Sat Sun”, “2 4” or “2027-12-25”.</source>
   <translation>Dias da semana, PEs ou datas, como “sáb dom”, “2 4” ou “2027-12-25”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>A part of the address, kept apart to find the place and to sort by.</source>
   <translation>Uma parte do endereço, mantida à parte para localizar o lugar e para ordenar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Its name. With none, its id is shown.</source>
   <translation>Seu nome. Na falta dele, aparece o código.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Placed by</source>
   <translation>Localizado por</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>How much of the address was found. It is empty where you gave the position.</source>
   <translation>Quanto do endereço foi encontrado. Fica vazio onde você informou a posição.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Of keeping one unit in stock for one PE.</source>
   <translation>De manter uma unidade em estoque por um PE.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>A branch has one row for each product.</source>
   <translation>Um cliente tem uma linha para cada produto.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>The stock when it was last known.</source>
   <translation>O último estoque conhecido.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Status</source>
   <translation>Situação</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Only what is active is planned. A branch on hold is still forecast.</source>
   <translation>Só o que está ativo é planejado. Um cliente suspenso continua com previsão.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Fill the branch</source>
   <translation>Completar o estoque</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Any quantity</source>
   <translation>Qualquer quantidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Pack</source>
   <translation>Embalagem</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Every quantity delivered is a multiple of it. Write 1 for whole units.</source>
   <translation>Toda quantidade entregue é um múltiplo dela. Escreva 1 para unidades inteiras.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Unit weight, kg</source>
   <translation>Peso unitário, kg</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>What one unit weighs, for the vehicles that have a payload.</source>
   <translation>Quanto pesa uma unidade, para os veículos que têm carga útil definida.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Its code in files and plans. No two may be alike.</source>
   <translation>Seu código nos arquivos e planos. Não pode haver dois iguais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Town</source>
   <translation>Cidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>State or province</source>
   <translation>Estado ou província</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Postcode</source>
   <translation>CEP</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Country</source>
   <translation>País</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Latitude</source>
   <translation>Latitude</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>In degrees; south is negative.</source>
   <translation>Em graus; ao sul é negativa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Longitude</source>
   <translation>Longitude</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>In degrees; west is negative.</source>
   <translation>Em graus; a oeste é negativa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>House</source>
   <translation>Número</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Street only</source>
   <translation>Só a rua</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Postcode only</source>
   <translation>Só o CEP</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Town only</source>
   <translation>Só a cidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>A guess</source>
   <translation>Um palpite</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Not found</source>
   <translation>Não encontrado</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Active</source>
   <translation>Ativo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>On hold</source>
   <translation>Suspenso</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>x, km</source>
   <translation>x, km</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Kilometres east.</source>
   <translation>Quilômetros a leste.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>y, km</source>
   <translation>y, km</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/common.py" />
   <source>Kilometres north.</source>
   <translation>Quilômetros ao norte.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/depots.py" />
   <source>Depots</source>
   <translation>Depósitos</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/depots.py" />
   <source>Reloading, min</source>
   <translation>Recarga, min</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/depots.py" />
   <source>Between two trips of a truck.</source>
   <translation>Entre duas viagens de um caminhão.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/depots.py" />
   <source>Supply per PE</source>
   <translation>Suprimento por PE</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/depots.py" />
   <source>It arrives after each PE's deliveries.</source>
   <translation>Chega depois das entregas de cada PE.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/depots.py" />
   <source>When a truck may load: “06:00-18:00”, or “Mon-Fri 6-18, Sat 6-12”.</source>
   <translation>Quando um caminhão pode carregar: “06:00-18:00”, ou “seg-sex 6-18, sáb 6-12”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/depots.py" />
   <source>At the start of PE 1, in truck room. With no stock and no supply it is unlimited.</source>
   <translation>No início do PE 1, em espaço de caminhão. Sem estoque nem suprimento, é ilimitado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>Drivers</source>
   <translation>Motoristas</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>May take</source>
   <translation>Pode conduzir</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>The ids or types of the vehicles. Leave it empty for any.</source>
   <translation>Os ids ou tipos dos veículos. Deixe vazio para qualquer um.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>Days off</source>
   <translation>Folgas</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>Rest, h</source>
   <translation>Descanso, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>The least time between two shifts.</source>
   <translation>O tempo mínimo entre dois turnos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>Week, h</source>
   <translation>Semana, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>The most hours worked in the PO.</source>
   <translation>O máximo de horas trabalhadas no PO.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>Worked so far, h</source>
   <translation>Já trabalhadas, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>Of this PO, before PE 1. Marking days as driven keeps it up to date.</source>
   <translation>Deste PO, antes do PE 1. Marcar dias como rodados mantém o valor em dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>Last back</source>
   <translation>Último retorno</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>When the last shift ended. Marking days as driven keeps it up to date.</source>
   <translation>Quando terminou o último turno. Marcar dias como rodados mantém o valor em dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>In place of the vehicle's.</source>
   <translation>No lugar do valor do veículo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/drivers.py" />
   <source>the vehicle's</source>
   <translation>o do veículo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Entered</source>
   <translation>Lançamento</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>The planner fills this in, for a row that came from no file.</source>
   <translation>O planejador preenche isto nas linhas que não vieram de um arquivo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Tickets</source>
   <translation>Comprovantes</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Needed only where there are several.</source>
   <translation>Necessário apenas quando há vários.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>The truck that brought it.</source>
   <translation>O caminhão que fez a entrega.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Ticket</source>
   <translation>Comprovante</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Its number. One number counts once, however often it is read.</source>
   <translation>O seu número. Cada número conta uma só vez, por mais que seja lido.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Stock after</source>
   <translation>Estoque depois</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>The stock that it left. With none, a tank that is not on call was filled.</source>
   <translation>O estoque que a entrega deixou. Sem ele, considera-se cheio o tanque que não é sob pedido.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>The order that it closes. With none, it closes the branch's most urgent.</source>
   <translation>O pedido que ele encerra. Sem ele, encerra o mais urgente do cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Left it</source>
   <translation>Deixou</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Whether it filled the tank, where the stock after it is not known.</source>
   <translation>Se a entrega encheu o tanque, quando não se sabe o estoque depois dela.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>The day of the delivery, with its time if that is known.</source>
   <translation>O dia da entrega, com a hora se for conhecida.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>A negative quantity is a credit, which is set against its original.</source>
   <translation>Uma quantidade negativa é um estorno, abatido do comprovante original.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>With no time of day, it is before that day's deliveries.</source>
   <translation>Sem hora, vale como anterior às entregas do dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>What the gauge showed.</source>
   <translation>O que o medidor marcava.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>With none, the reading is of all the tanks.</source>
   <translation>Sem ele, a leitura é de todos os tanques.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Full</source>
   <translation>Cheio</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Not full</source>
   <translation>Não cheio</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Marked</source>
   <translation>Marcado</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Corrected</source>
   <translation>Corrigido</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>With the branch</source>
   <translation>Com o cliente</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>With no date</source>
   <translation>Sem data</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/facts.py" />
   <source>Typed</source>
   <translation>Digitado</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Weather</source>
   <translation>Clima</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Events</source>
   <translation>Eventos</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Own forecast</source>
   <translation>Previsão própria</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Temperature, °C</source>
   <translation>Temperatura, °C</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>The mean of that day.</source>
   <translation>A média desse dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Degree days</source>
   <translation>Graus-dia</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>That day's heating degree days, in place of its temperature.</source>
   <translation>Os graus-dia de aquecimento desse dia, em lugar da temperatura.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Their base</source>
   <translation>Sua base</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Of the degree days and the K-factors: 65 means Fahrenheit, and 15.5 Celsius.</source>
   <translation>Dos graus-dia e dos fatores K: 65 indica Fahrenheit, e 15,5 Celsius.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Days with the same name share one effect, which is learnt from the history.</source>
   <translation>Dias com o mesmo nome têm o mesmo efeito, que é aprendido do histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>Amount</source>
   <translation>Quantidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>What will be used. It replaces the forecast on those days.</source>
   <translation>O que será consumido. Substitui a previsão nesses dias.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>A day of the past, or of the weather forecast.</source>
   <translation>Um dia do passado ou da previsão do tempo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>A day of the event, past or to come.</source>
   <translation>Um dia do evento, passado ou futuro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/forecasts.py" />
   <source>A day. With a time of day, the amount is used evenly until the next row.</source>
   <translation>Um dia. Com hora, a quantidade é consumida por igual até a linha seguinte.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/history.py" />
   <source>History</source>
   <translation>Histórico</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/history.py" />
   <source>The branch's id.</source>
   <translation>O código do cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/history.py" />
   <source>The day of the reading, use or delivery.</source>
   <translation>O dia da leitura, do consumo ou da entrega.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/history.py" />
   <source>What was used on that day.</source>
   <translation>O que foi consumido nesse dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/history.py" />
   <source>What was delivered on that day.</source>
   <translation>O que foi entregue nesse dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/history.py" />
   <source>As read before that day's delivery.</source>
   <translation>Como lido antes da entrega desse dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Tank</source>
   <translation>Tanque</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Tells apart the rows of one product, which are planned as one stock.</source>
   <translation>Distingue as linhas de um mesmo produto, que são planejadas como um só estoque.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Capacity</source>
   <translation>Capacidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>The most that it can hold.</source>
   <translation>O máximo que consegue estocar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Demand per PE</source>
   <translation>Demanda por PE</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>The mean for one PE. Leave it empty to forecast it from the history.</source>
   <translation>A média de um PE. Deixe vazio para prevê-la pelo histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Seasonal</source>
   <translation>Sazonal</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>The demand is the mean of a whole year, to be spread by the weather and the seasons.</source>
   <translation>A demanda é a média de um ano inteiro, a distribuir conforme o clima e as estações.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>K-factor</source>
   <translation>Fator K</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Degree days for each unit used. It is a first estimate, which the history corrects.</source>
   <translation>Graus-dia por unidade consumida. É uma primeira estimativa, que o histórico corrige.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Base use a day</source>
   <translation>Consumo base por dia</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>What is used in a day whatever the weather, as for hot water or cooking.</source>
   <translation>O que se consome por dia com qualquer tempo, como para água quente ou cozinha.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Demand spread</source>
   <translation>Desvio da demanda</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>The standard deviation of one PE's demand. Leave it empty for an estimate.</source>
   <translation>O desvio padrão da demanda de um PE. Deixe vazio para usar uma estimativa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Distribution</source>
   <translation>Distribuição</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>The shape of the demand.</source>
   <translation>A forma da demanda.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Weekday pattern</source>
   <translation>Padrão semanal</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Seven weights that spread the demand over Monday to Sunday: “1 1 1 1 2 1 0”.</source>
   <translation>Sete pesos que distribuem a demanda de segunda a domingo: “1 1 1 1 2 1 0”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>PEs since reading</source>
   <translation>PEs desde a leitura</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>From the reading to PE 1.</source>
   <translation>Da leitura até o PE 1.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Minimum stock</source>
   <translation>Estoque mínimo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>It must never fall under this.</source>
   <translation>Nunca deve ficar abaixo disto.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Fill to</source>
   <translation>Encher até</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>The level that a refill reaches. Leave it empty for the capacity, or write “economic” for the level at which holding and delivery cost least.</source>
   <translation>O nível que um reabastecimento atinge. Deixe vazio para usar a capacidade, ou escreva “economic” para o nível em que estocagem e entrega custam menos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Normal</source>
   <translation>Normal</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Truncated normal</source>
   <translation>Normal truncada</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Gamma</source>
   <translation>Gama</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>Poisson</source>
   <translation>Poisson</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>As in the history</source>
   <translation>Como no histórico</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/items.py" />
   <source>economic</source>
   <translation>econômico</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>Payload, kg</source>
   <translation>Carga útil, kg</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>The most that its load may weigh, before the load reserve is set aside.</source>
   <translation>O máximo que a carga pode pesar, antes de descontar a reserva de carga.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>The room of each, as “9000 8000 7000”. One holds one product.</source>
   <translation>O espaço de cada um, como “9000 8000 7000”. Cada um leva um só produto.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>Has a meter</source>
   <translation>Tem medidor</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>With no meter, each compartment is emptied at one stop.</source>
   <translation>Sem medidor, cada compartimento é esvaziado em uma só parada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>Unloads per min</source>
   <translation>Descarga por min</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>The room that it unloads in a minute, on top of the branch's own unloading time.</source>
   <translation>O espaço que descarrega em um minuto, além do tempo de descarga do próprio cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>The ids of the depots where it may load. With none, it loads at its own.</source>
   <translation>Os ids dos depósitos onde pode carregar. Se vazio, carrega no seu próprio.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>Keeps its load</source>
   <translation>Mantém a carga</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>What is left stays on it between shifts, and it may load on its way home.</source>
   <translation>O que sobra fica no veículo entre as jornadas, e ele pode carregar no caminho de volta.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>Load on board</source>
   <translation>Carga a bordo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/loads.py" />
   <source>What a vehicle that keeps its load holds at the start.</source>
   <translation>O que um veículo que mantém a carga tem no início.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>Exactly what one stop brings. Leave it empty to fill the branch.</source>
   <translation>Exatamente o que uma parada entrega. Deixe vazio para encher o cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>At least</source>
   <translation>No mínimo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>Any amount from this to the quantity will do.</source>
   <translation>Serve qualquer valor entre este e a quantidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>From</source>
   <translation>De</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>The first date or PE for the delivery. A date may have a time of day.</source>
   <translation>A primeira data ou PE para a entrega. Uma data pode ter horário.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>Until</source>
   <translation>Até</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>The last date or PE for the delivery. A date may have a time of day.</source>
   <translation>A última data ou PE para a entrega. Uma data pode ter horário.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>Every, PEs</source>
   <translation>A cada, PEs</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>A standing order comes again exactly so many PEs after its first delivery.</source>
   <translation>Um pedido recorrente se repete exatamente tantos PEs depois da primeira entrega.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>now</source>
   <translation>já</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/orders.py" />
   <source>any day</source>
   <translation>qualquer dia</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/products.py" />
   <source>Products</source>
   <translation>Produtos</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/products.py" />
   <source>Room per unit</source>
   <translation>Espaço por unidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/products.py" />
   <source>The truck room that one unit takes.</source>
   <translation>O espaço que uma unidade ocupa no caminhão.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>As in the country</source>
   <translation>Como no país</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Of the case, as it stands on the drivers' sheets.</source>
   <translation>Do caso, como aparece nos romaneios.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>The date of PE 1. With none, PE 1 is a Monday.</source>
   <translation>A data do PE 1. Na falta dela, o PE 1 é uma segunda-feira.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>PEs to plan</source>
   <translation>PEs a planejar</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>A PE is a delivery period, usually a day.</source>
   <translation>Um PE é um período de entrega, em geral um dia.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>No vehicle works, and demand goes on: “Sat Sun”, PEs or dates.</source>
   <translation>Nenhum veículo trabalha, e a demanda continua: “sáb dom”, PEs ou datas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>A code such as BR, BR-SP or GB-ENG, for local habits and public holidays. The forecast learns their effect, and the word “holidays” makes them days off.</source>
   <translation>Um código como BR, BR-SP ou GB-ENG, para os costumes locais e os feriados. A previsão aprende o efeito deles, e a palavra “feriados” os torna folgas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Speed</source>
   <translation>Velocidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Used where no table gives the driving times.</source>
   <translation>Usada onde nenhuma tabela dá os tempos de viagem.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Load reserve</source>
   <translation>Reserva de carga</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Room kept free on each truck, in case the branches need more than expected. Write “auto” to size it from how much their demand varies.</source>
   <translation>Espaço livre em cada caminhão, caso os clientes precisem de mais que o previsto. Escreva “auto” para calculá-lo pela variação da demanda.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Of stocks and loads, such as L, kg or pallets. Changing it converts nothing.</source>
   <translation>Dos estoques e das cargas, como L, kg ou paletes. Mudá-la não converte nada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Of all costs, such as £ or R$. Changing it converts nothing.</source>
   <translation>De todos os custos, como £ ou R$. Mudá-la não converte nada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>As people are shown them. Files for programs are always in km.</source>
   <translation>Como são mostradas às pessoas. Os arquivos para programas ficam sempre em km.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Times</source>
   <translation>Horários</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>As people are shown them. Either kind may be typed.</source>
   <translation>Como são mostrados às pessoas. Pode-se digitar dos dois jeitos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Stocks</source>
   <translation>Estoques</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>As they are shown and typed. One such as 53% can always be typed.</source>
   <translation>Como são mostrados e digitados. Sempre se pode digitar algo como 53%.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Addresses</source>
   <translation>Endereços</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>The order of their parts, on the sheets and the cards.</source>
   <translation>A ordem das suas partes, nos romaneios e nas fichas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Paper</source>
   <translation>Papel</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Of the drivers' sheets.</source>
   <translation>Dos romaneios.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Other holidays</source>
   <translation>Outros feriados</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Customary days that count as holidays too, by their English names: “Carnival”.</source>
   <translation>Pontos facultativos que também contam como feriados, pelos nomes em inglês: “Carnival”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Holidays worked</source>
   <translation>Feriados trabalhados</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Public holidays that are working days, by their English names: “Columbus Day;”.</source>
   <translation>Feriados em que se trabalha, pelos nomes em inglês: “Columbus Day;”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Days in a PE</source>
   <translation>Dias em um PE</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Demand and supply are given for one whole PE.</source>
   <translation>A demanda e o suprimento valem para um PE inteiro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>With any quantity, the search chooses how much.</source>
   <translation>Com qualquer quantidade, a busca escolhe quanto entregar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Stock is used</source>
   <translation>O estoque é consumido</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Through the day, a vehicle must come before the hour at which the stock runs out.</source>
   <translation>Ao longo do dia, um veículo deve chegar antes da hora em que o estoque acaba.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Even days</source>
   <translation>Dias equilibrados</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Keeps the working days' hours near each other, at a little more cost.</source>
   <translation>Mantém próximas as horas dos dias de trabalho, com um custo um pouco maior.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Safety stock</source>
   <translation>Estoque de segurança</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Either weigh the risk of an emergency, or only keep over the minimum stock.</source>
   <translation>Ponderar o risco de uma emergência, ou apenas ficar acima do estoque mínimo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>An emergency is</source>
   <translation>Uma emergência é</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>With an empty tank, the safety stock and the minimum stock overlap. Otherwise one is kept on top of the other.</source>
   <translation>Com tanque vazio, o estoque de segurança e o estoque mínimo se sobrepõem. Caso contrário, um se soma ao outro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Use follows the cold</source>
   <translation>O consumo acompanha o frio</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>It spreads a yearly figure over the seasons, where no history shows how.</source>
   <translation>Distribui um valor anual pelas estações, onde nenhum histórico mostra como.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Least early delivery</source>
   <translation>Menor entrega antecipada</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>A branch that can wait is visited only for this share of its capacity or more.</source>
   <translation>Um cliente que pode esperar só é visitado para receber ao menos esta fração da capacidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Regularity</source>
   <translation>Regularidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>How much dearer a stop may be, to keep a branch on its regular round. 0 plans with no rounds, and 100% all but fixes them.</source>
   <translation>Quanto uma parada pode encarecer para manter o cliente no seu roteiro habitual. 0 planeja sem roteiros, e 100% praticamente os fixa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>PEs to look ahead</source>
   <translation>PEs de antecipação</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Planned beyond the week, so as not to put work off, and not issued.</source>
   <translation>Planejados além da semana, para não adiar serviço, e não emitidos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Road factor</source>
   <translation>Fator de percurso</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Km by road for each km in a straight line, where no table gives them.</source>
   <translation>Km por estrada para cada km em linha reta, onde nenhuma tabela os informa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Whole km</source>
   <translation>Km inteiros</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Round distances, as some benchmarks do.</source>
   <translation>Arredondar as distâncias, como em alguns problemas de referência.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Delivery costs</source>
   <translation>Custos de entrega</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>How a branch's delivery cost is estimated.</source>
   <translation>Como é estimado o custo de entrega de um cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Their factor</source>
   <translation>Seu fator</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Multiplies the estimated delivery costs.</source>
   <translation>Multiplica os custos de entrega estimados.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>not known</source>
   <translation>não se sabe</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>automatic</source>
   <translation>automático</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>auto</source>
   <translation>auto</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>km and km/h</source>
   <translation>km e km/h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Miles and mph</source>
   <translation>Milhas e mph</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>24-hour clock</source>
   <translation>Relógio de 24 horas</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>12-hour clock</source>
   <translation>Relógio de 12 horas</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>As quantities</source>
   <translation>Em quantidades</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>As percent full</source>
   <translation>Em porcentagem do tanque</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>As written</source>
   <translation>Como foram escritos</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>House number first, postcode last</source>
   <translation>Número primeiro, CEP por último</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>A4</source>
   <translation>A4</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Letter</source>
   <translation>Carta</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>After the deliveries</source>
   <translation>Depois das entregas</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Through the day</source>
   <translation>Ao longo do dia</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Least expected cost</source>
   <translation>Menor custo esperado</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Minimum stock only</source>
   <translation>Só o estoque mínimo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Under the minimum stock</source>
   <translation>Ficar abaixo do estoque mínimo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>An empty tank</source>
   <translation>Um tanque vazio</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Yes</source>
   <translation>Sim</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>No, it is even</source>
   <translation>Não, é uniforme</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Formula</source>
   <translation>Fórmula</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Formula as printed</source>
   <translation>Fórmula como impressa</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Marginal km</source>
   <translation>Km marginal</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/settings.py" />
   <source>Average cost per unit</source>
   <translation>Custo médio por unidade</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/shifts.py" />
   <source>Shifts</source>
   <translation>Turnos</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/shifts.py" />
   <source>A vehicle that is listed here works only in its shifts.</source>
   <translation>Um veículo listado aqui só trabalha nos seus turnos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/shifts.py" />
   <source>A driver who is listed here works only in their shifts.</source>
   <translation>Um motorista listado aqui só trabalha nos seus turnos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/shifts.py" />
   <source>The day on which the shift begins.</source>
   <translation>O dia em que o turno começa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/shifts.py" />
   <source>The earliest time to leave.</source>
   <translation>O horário mais cedo para sair.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/shifts.py" />
   <source>The time to be back by. One that is not after the start is on the next day.</source>
   <translation>O horário para estar de volta. Se não for depois do início, é no dia seguinte.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/shifts.py" />
   <source>Last date</source>
   <translation>Data final</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/shifts.py" />
   <source>For a window of several days, in which each shift begins when it suits.</source>
   <translation>Para uma janela de vários dias, em que cada turno começa quando convém.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Type</source>
   <translation>Tipo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>A word, by which a branch can admit only some vehicles.</source>
   <translation>Uma palavra, pela qual um cliente pode admitir só alguns veículos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Where it loads, and returns to.</source>
   <translation>Onde carrega e para onde volta.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Before the load reserve is set aside.</source>
   <translation>Antes de separar a reserva de carga.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Count</source>
   <translation>Qtd.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>How many such trucks there are.</source>
   <translation>Quantos caminhões iguais a este existem.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Shift, h</source>
   <translation>Jornada, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>The most hours from its first departure to its last return.</source>
   <translation>O máximo de horas da primeira saída ao último retorno.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Starts at</source>
   <translation>Começa às</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>When its shift begins.</source>
   <translation>Quando começa sua jornada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Most trips</source>
   <translation>Máx. de viagens</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>The most trips in one PE.</source>
   <translation>O máximo de viagens em um PE.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Cost per km</source>
   <translation>Custo por km</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Of each km driven.</source>
   <translation>De cada km rodado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Fixed cost</source>
   <translation>Custo fixo</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Of each PE in which it is used.</source>
   <translation>De cada PE em que é usado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Height, m</source>
   <translation>Altura, m</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Road distances from a street map avoid lower bridges.</source>
   <translation>As distâncias tiradas de um mapa de ruas evitam pontes mais baixas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Gross weight, t</source>
   <translation>Peso bruto, t</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>In tonnes, when full. Road distances from a street map avoid lower limits.</source>
   <translation>Em toneladas, quando cheio. As distâncias tiradas de um mapa de ruas evitam limites menores.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Dangerous goods</source>
   <translation>Produtos perigosos</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/vehicles.py" />
   <source>Road distances from a street map avoid roads that are closed to them.</source>
   <translation>As distâncias tiradas de um mapa de ruas evitam as vias proibidas a eles.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Cost per hour</source>
   <translation>Custo por hora</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>From the first departure to the last return, nights aside.</source>
   <translation>Da primeira saída ao último retorno, sem contar as noites.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Most driving, h</source>
   <translation>Direção máxima, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>The most hours at the wheel in one shift, or between two nights.</source>
   <translation>O máximo de horas ao volante em um turno, ou entre dois pernoites.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Overtime, h</source>
   <translation>Horas extras, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>The hours allowed past the shift.</source>
   <translation>As horas permitidas além da jornada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Overtime cost</source>
   <translation>Custo da hora extra</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Of each hour past the shift. Leave it empty for the usual cost per hour.</source>
   <translation>De cada hora além da jornada. Deixe vazio para usar o custo por hora normal.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Back by</source>
   <translation>De volta até</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>The shift may then start at any time from its start time, and ends by this.</source>
   <translation>A jornada pode então começar a qualquer momento a partir do início, e termina até este horário.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Break after, h</source>
   <translation>Pausa após, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>The most driving between two breaks.</source>
   <translation>O máximo de direção entre duas pausas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Break, min</source>
   <translation>Pausa, min</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>How long a break takes.</source>
   <translation>Quanto dura uma pausa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Lunch</source>
   <translation>Almoço</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>A break begins within these hours, if the shift runs through them: “11:00-13:00”.</source>
   <translation>Uma pausa começa dentro deste horário, se o turno o atravessa: “11:00-13:00”.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Working day, h</source>
   <translation>Dia de trabalho, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>In a PE of several days, it works this long each day and then rests where it is.</source>
   <translation>Em um PE de vários dias, trabalha este tempo por dia e depois descansa onde estiver.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Night out, h</source>
   <translation>Pernoite, h</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>When its driving or its shift runs out, it may rest this long on the road, once.</source>
   <translation>Quando a direção ou o turno se esgota, pode descansar este tempo na estrada, uma vez.</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Night cost</source>
   <translation>Custo do pernoite</translation>
  </message>
  <message>
   <location filename="../../perv_core/model/schema/working_hours.py" />
   <source>Of each night on the road.</source>
   <translation>De cada noite na estrada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/geocoder.py" />
   <source>{address} did not answer as this kind of geocoder does (HTTP {status}). Check the address and the kind.</source>
   <translation>{address} não respondeu como esse tipo de geocodificador responde (HTTP {status}). Confira o endereço e o tipo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/osrm.py" />
   <source>{address} refused the request: {reason}</source>
   <translation>{address} recusou o pedido: {reason}</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/osrm.py" />
   <source>{address} did not answer as an OSRM server does ({reason}). Check the address.</source>
   <translation>{address} não respondeu como um servidor OSRM ({reason}). Confira o endereço.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/osrm.py" />
   <source>its table is incomplete</source>
   <translation>sua tabela está incompleta</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/osrm.py" />
   <source>its route is incomplete</source>
   <translation>sua rota está incompleta</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/roads.py" />
   <source>{product} is usually dangerous goods. Set the vehicles' hazmat to yes, to keep them off the roads that are closed to those.</source>
   <translation>{product} costuma ser produto perigoso. Marque hazmat como sim nos veículos, para mantê-los fora das vias proibidas a esses produtos.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/roads.py" />
   <source>A height of {metres:g} m looks like feet. Write “ft” after it.</source>
   <translation>Uma altura de {metres:g} m parece estar em pés. Escreva “ft” depois dela.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/roads.py" />
   <source>The places are not on this map: they are over {metres:g} m from its roads. Check the map's region, and that latitude and longitude are not swapped.</source>
   <translation>Os locais não estão neste mapa: ficam a mais de {metres:g} m de suas vias. Confira a região do mapa e se a latitude e a longitude não estão trocadas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/roads.py" />
   <source>Too far from any road on this map, so reached by straight lines ({count}): {names}.</source>
   <translation>Longe demais de qualquer estrada deste mapa, portanto ligados por linhas retas ({count}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/roads.py" />
   <source>The nearest road that the truck may use stops short of these places ({count}): {names}.</source>
   <translation>A via mais próxima que o caminhão pode usar não chega até estes locais ({count}): {names}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/roads.py" />
   <source>Roads need latitudes and longitudes, and this case has x and y.</source>
   <translation>As estradas exigem latitudes e longitudes, e este caso tem x e y.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/roads.py" />
   <source>Road tables are limited to {limit:,} places, and this case has {count:,}.</source>
   <translation>As tabelas de estradas vão até {limit:,} locais, e este caso tem {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/tiles.py" />
   <source>The tiles' address needs {marks} where the zoom, the column and the row go.</source>
   <translation>O endereço das imagens do mapa precisa de {marks} onde entram o zoom, a coluna e a linha.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/tiles.py" />
   <source>{address} did not send a map's picture (HTTP {status}). Check the address.</source>
   <translation>{address} não enviou uma imagem de mapa (HTTP {status}). Confira o endereço.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/web.py" />
   <source>“{address}” is not a server's address. Write one such as http://localhost:5000.</source>
   <translation>“{address}” não é um endereço de servidor. Escreva algo como http://localhost:5000.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/web.py" />
   <source>{address} did not answer within {seconds:g} s. Try again later.</source>
   <translation>{address} não respondeu em {seconds:g} s. Tente mais tarde.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/web.py" />
   <source>{address} is busy, or limits how much it may be asked. Try again later; what it has answered so far is kept.</source>
   <translation>{address} está ocupado ou limita o número de consultas. Tente mais tarde; o que ele já respondeu fica guardado.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/web.py" />
   <source>{address} refused access (HTTP {status}). Check the key in its address, and any proxy's password.</source>
   <translation>{address} recusou o acesso (HTTP {status}). Confira a chave no endereço e a senha do proxy, se houver.</translation>
  </message>
  <message>
   <location filename="../../perv_core/online/web.py" />
   <source>Could not reach {address}: {reason}. Check the address, and that the server is running.</source>
   <translation>Sem conexão com {address}: {reason}. Confira o endereço e se o servidor está no ar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/plan_edits/effects.py" />
   <source>{branch} needs a delivery by {pe}.</source>
   <translation>{branch} precisa de uma entrega até {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/plan_edits/effects.py" />
   <source>{branch} then runs out on {pe}.</source>
   <translation>{branch} então fica sem estoque em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/plan_edits/effects.py" />
   <source>{branch} then needs a second visit by {pe}.</source>
   <translation>{branch} então precisa de uma segunda visita até {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/plan_edits/moves.py" />
   <source>A stop must bring more than 0.</source>
   <translation>Uma parada deve entregar mais que 0.</translation>
  </message>
  <message>
   <location filename="../../perv_core/plan_edits/moves.py" />
   <source>The stop at {branch} is done. Correct it under Now.</source>
   <translation>A parada em {branch} já foi feita. Corrija-a em Agora.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/executors.py" />
   <source>The number of workers must be 1 or more.</source>
   <translation>O número de processos deve ser 1 ou mais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/executors.py" />
   <source>A cluster needs Dask. Install the extra perv-planner[cluster].</source>
   <translation>Um cluster exige o Dask. Instale o extra perv-planner[cluster].</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/executors.py" />
   <source>No Dask scheduler answers at {address}: {why}</source>
   <translation>Nenhum escalonador Dask responde em {address}: {why}</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/executors.py" />
   <source>The Dask scheduler at {address} has no workers.</source>
   <translation>O escalonador Dask em {address} não tem processos de trabalho.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/history.py" />
   <source>The case has no history of consumption to replay.</source>
   <translation>O caso não tem histórico de consumo para reproduzir.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Cost a year</source>
   <translation>Custo por ano</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Driving, emergency deliveries and holding.</source>
   <translation>Rodagem, entregas de emergência e estocagem.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Of which holding</source>
   <translation>Só a estocagem</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>The cost of the money and the space that the stock takes.</source>
   <translation>O custo do dinheiro e do espaço que o estoque ocupa.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Km a year</source>
   <translation>Km por ano</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Of the planned trips.</source>
   <translation>Das viagens planejadas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Run-outs a year</source>
   <translation>Faltas por ano</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Each is refilled by an emergency delivery.</source>
   <translation>Cada uma é reposta por uma entrega de emergência.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Mean stock</source>
   <translation>Estoque médio</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>In all branches, at the end of a PE.</source>
   <translation>Em todos os clientes, ao fim de um PE.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Regular stops</source>
   <translation>Paradas regulares</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>The share of stops whose trip has the same branches as the time before.</source>
   <translation>A parcela das paradas cuja viagem tem os mesmos clientes da vez anterior.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Delivered a week</source>
   <translation>Entregue por semana</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>By the planned trips.</source>
   <translation>Pelas viagens planejadas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Vehicle hours a week</source>
   <translation>Horas de veículo por semana</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>From each shift's first departure to its last return.</source>
   <translation>Da primeira saída de cada turno até sua última volta.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Cost a week</source>
   <translation>Custo por semana</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/measures.py" />
   <source>Run-outs in the month</source>
   <translation>Faltas de estoque no mês</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/scenario.py" />
   <source>So many POs would run past the end of the calendar.</source>
   <translation>Tantos POs passariam do fim do calendário.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/scenario.py" />
   <source>A simulation needs a vehicle, and a branch with some demand.</source>
   <translation>Uma simulação precisa de um veículo e de um cliente com alguma demanda.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/scenario.py" />
   <source>The history is too short to replay: it needs a whole PO, after four weeks to forecast from where no demand is given.</source>
   <translation>O histórico é curto demais para ser reproduzido: é preciso um PO inteiro, depois de quatro semanas para a previsão onde a demanda não é informada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>Plan week</source>
   <translation>Planejar semana</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>Larson's routes</source>
   <translation>Rotas de Larson</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>Reordering when low</source>
   <translation>Repor quando baixa</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>Thesis (tabu)</source>
   <translation>Tese (tabu)</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>Fixed rounds</source>
   <translation>Roteiros fixos</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>Choose at least one policy.</source>
   <translation>Escolha ao menos uma política.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>The number of POs must be between 1 and {most:,}.</source>
   <translation>O número de POs deve estar entre 1 e {most:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>The number of runs must be between 1 and {most:,}.</source>
   <translation>O número de rodadas deve estar entre 1 e {most:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>The warm-up must be 0 or more, and leave a PO to count.</source>
   <translation>O aquecimento deve ser 0 ou mais e deixar um PO para contar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>The seed must be 0 or more.</source>
   <translation>A semente deve ser 0 ou mais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>The time limit must be 0 seconds or more.</source>
   <translation>O tempo limite deve ser de 0 segundos ou mais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/study.py" />
   <source>The number of iterations must be 0 or more.</source>
   <translation>O número de iterações deve ser 0 ou mais.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/tuning.py" />
   <source>Every branch states its own delivery_cost, so there is no estimate to tune.</source>
   <translation>Todo cliente informa seu próprio delivery_cost, por isso não há estimativa a calibrar.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/what_if.py" />
   <source>The case has no vehicle {id}.</source>
   <translation>O caso não tem o veículo {id}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/simulation/what_if.py" />
   <source>The factor on demand must be over 0.</source>
   <translation>O fator sobre a demanda deve ser maior que 0.</translation>
  </message>
  <message>
   <location filename="../../perv_core/solve.py" />
   <source>The method best takes no options.</source>
   <translation>O método best não aceita opções.</translation>
  </message>
  <message>
   <location filename="../../perv_core/solve.py" />
   <source>{branch} would run dry in {dry}, before its own deadline of {own}. It is planned by the earlier of the two.</source>
   <translation>{branch} ficaria sem estoque em {dry}, antes do seu próprio prazo, {own}. É planejado pelo que vier primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/solve.py" />
   <source>The number of threads must be between 1 and 256.</source>
   <translation>O número de threads deve estar entre 1 e 256.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Yearly figures are spread evenly, with no weather or history to go by. If use follows the cold, winter's is about twice that: say so in the settings, or add the weather.</source>
   <translation>Os valores anuais são distribuídos por igual, sem clima nem histórico que os oriente. Se o consumo acompanha o frio, o do inverno é cerca do dobro: informe isso nas configurações, ou adicione o clima.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>There is no weather from {date}, so the season's usual is assumed.</source>
   <translation>Não há dados de clima a partir de {date}; supõe-se o típico da estação.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Branches whose demand is only a guess: {count:,}.</source>
   <translation>Clientes cuja demanda é só um palpite: {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Use follows the cold, and the case has no weather: a usual year is assumed.</source>
   <translation>O consumo acompanha o frio, e o caso não tem dados de clima: supõe-se um ano típico.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Branches whose stock was last known long ago: {count:,}.</source>
   <translation>Clientes cujo estoque foi conhecido pela última vez há muito tempo: {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Places on the routes whose position is only rough: {count:,}.</source>
   <translation>Locais das rotas cuja posição é só aproximada: {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Guessed demand</source>
   <translation>Demanda estimada</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>See their forecasts</source>
   <translation>Ver suas previsões</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Seasons unknown</source>
   <translation>Estações desconhecidas</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Say whether use follows the cold</source>
   <translation>Dizer se o consumo acompanha o frio</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Missing weather</source>
   <translation>Falta o clima</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Add the weather</source>
   <translation>Adicionar o clima</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Old readings</source>
   <translation>Leituras antigas</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Add newer readings or tickets</source>
   <translation>Adicionar leituras ou comprovantes mais recentes</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Rough positions</source>
   <translation>Posições aproximadas</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/doubts.py" />
   <source>Check them on the map</source>
   <translation>Conferi-los no mapa</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/held.py" />
   <source>{branch} is on hold, and will run out on {pe}.</source>
   <translation>{branch} está com o atendimento suspenso e ficará sem estoque em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Forecast from {days:,} days of history.</source>
   <translation>Prevista a partir de {days:,} dias de histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>K-factor: {given:.2f} given, {learnt:.2f} learnt.</source>
   <translation>Fator K: {given:.2f} informado, {learnt:.2f} aprendido.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>The demand is the one that you gave.</source>
   <translation>A demanda é a que você informou.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Your own forecast; on other days, its mean.</source>
   <translation>A sua própria previsão; nos outros dias, a média dela.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Your figure, spread by a usual winter, since the case has no weather.</source>
   <translation>Seu valor, distribuído por um inverno típico, pois o caso não tem dados de clima.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Your K-factor and base use, with little history or none to correct them.</source>
   <translation>Seu fator K e seu consumo base, com pouco ou nenhum histórico para corrigi-los.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Your yearly figure, spread by the cold as for a heated home.</source>
   <translation>O seu valor anual, distribuído conforme o frio, como numa casa aquecida.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Your yearly figure, spread over the year as the history shows.</source>
   <translation>O seu valor anual, distribuído pelo ano como mostra o histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Little history: a rough figure, helped by any other branches.</source>
   <translation>Pouco histórico: um valor aproximado, com a ajuda dos outros clientes, se houver.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>No history of its use: borrowed from the other branches, by capacity.</source>
   <translation>Sem histórico de consumo: emprestada dos outros clientes, conforme a capacidade.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Nothing tells its use: guessed at one full stock a month.</source>
   <translation>Nada indica o consumo: supõe-se um estoque cheio por mês.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>{name}: {change:+.0%}</source>
   <translation>{name}: {change:+.0%}</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Event</source>
   <translation>Evento</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Public holiday</source>
   <translation>Feriado</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Turn of the year</source>
   <translation>Virada do ano</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Time of the month</source>
   <translation>Época do mês</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Weekday</source>
   <translation>Dia da semana</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Used {ratio:.1f} times its forecast in the last {days} days. Is there a leak?</source>
   <translation>Consumiu {ratio:.1f} vezes o previsto nos últimos {days} dias. Há um vazamento?</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>The stock is {stock:,.0f}, where about {expected:,.0f} was expected. Is there a leak?</source>
   <translation>O estoque é {stock:,.0f}, mas esperava-se cerca de {expected:,.0f}. Há um vazamento?</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Used {used:,.0f} in the last {days} days, where the demand that you gave makes {given:,.0f}.</source>
   <translation>Consumiu {used:,.0f} nos últimos {days} dias, mas a demanda que você informou dá {given:,.0f}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>The reading has not moved since {date}. Is the gauge stuck, or the customer gone?</source>
   <translation>A leitura não muda desde {date}. O medidor travou, ou o cliente foi embora?</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Used only {ratio:.0%} of its forecast in the last {days} days. Is the customer going?</source>
   <translation>Consumiu só {ratio:.0%} do previsto nos últimos {days} dias. O cliente está indo embora?</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>No delivery since {date}. Is the customer gone?</source>
   <translation>Nenhuma entrega desde {date}. O cliente foi embora?</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Season</source>
   <translation>Estação</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>Trend</source>
   <translation>Tendência</translation>
  </message>
  <message>
   <location filename="../../perv_core/stock/review.py" />
   <source>{name}: {change:+.0%} on {date}</source>
   <translation>{name}: {change:+.0%} em {date}</translation>
  </message>
  <message>
   <location filename="../../perv_core/streets/blocks.py" />
   <source>{name} is not an OpenStreetMap extract. Download the file whose name ends in .osm.pbf.</source>
   <translation>{name} não é um extrato do OpenStreetMap. Baixe o arquivo cujo nome termina em .osm.pbf.</translation>
  </message>
  <message>
   <location filename="../../perv_core/streets/extract.py" />
   <source>{name} is damaged or incomplete. Download it again.</source>
   <translation>{name} está danificado ou incompleto. Baixe-o de novo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/streets/extract.py" />
   <source>None of the places lies on {name}.</source>
   <translation>Nenhum dos lugares fica em {name}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/streets/extract.py" />
   <source>{name} has no roads. Download another region.</source>
   <translation>{name} não tem vias. Baixe outra região.</translation>
  </message>
  <message>
   <location filename="../../perv_core/streets/extract.py" />
   <source>Could not read {name} into the cache: {reason}.</source>
   <translation>Não foi possível ler {name} para o cache: {reason}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/streets/extract.py" />
   <source>{name} is too large for this computer's memory. Download a smaller region.</source>
   <translation>{name} é grande demais para a memória deste computador. Baixe uma região menor.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/generator.py" />
   <source>{name} is not a test problem. A name such as s100a01 gives the number of branches (up to {most:,}), the series (a, b or c) and the variant (01 to 03).</source>
   <translation>{name} não é um problema de teste. Um nome como s100a01 dá o número de clientes (até {most:,}), a série (a, b ou c) e a variante (01 a 03).</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/methods.py" />
   <source>The thesis's methods cannot keep locks. Remove them, or use the method best.</source>
   <translation>Os métodos da tese não respeitam travas. Retire-as ou use o método best.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/methods.py" />
   <source>HiGHS ran out of time before it proved a partition optimal.</source>
   <translation>O tempo do HiGHS acabou antes de provar que a partição é ótima.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/methods.py" />
   <source>Ross and Soland found no feasible assignment, so HiGHS took over.</source>
   <translation>Ross e Soland não encontrou atribuição factível, e o HiGHS assumiu.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/methods.py" />
   <source>The initial solution left branches out, and the tabu search repaired it.</source>
   <translation>A solução inicial deixou clientes de fora, e a busca tabu a corrigiu.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/methods.py" />
   <source>The thesis's initial solution ignores fixed costs and may send out every vehicle, so a part of any gain over it is only that.</source>
   <translation>A solução inicial da tese ignora os custos fixos e pode usar todos os veículos; parte do ganho sobre ela vem só disso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/methods.py" />
   <source>The initial solution was infeasible, and was repaired.</source>
   <translation>A solução inicial era infactível e foi reparada.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/parameters.py" />
   <source>{name} must be a number from {least} to {most}, not {value}.</source>
   <translation>{name} deve ser um número de {least} a {most}, e não {value}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/parameters.py" />
   <source>{name} must be a whole number from {least} to {most}, not {value}.</source>
   <translation>{name} deve ser um número inteiro de {least} a {most}, e não {value}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/parameters.py" />
   <source>The policy is one of {known}, not {value}.</source>
   <translation>A política é uma destas: {known}; e não {value}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/parameters.py" />
   <source>The option tenure_min cannot be more than tenure_max.</source>
   <translation>A opção tenure_min não pode ser maior que tenure_max.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/parameters.py" />
   <source>{name} is not an option of the thesis's methods. They are: {known}.</source>
   <translation>{name} não é uma opção dos métodos da tese. As opções são: {known}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/thesis/week.py" />
   <source>This week needs {count:,} visits, and the thesis's methods take up to {most:,}. Use the method best.</source>
   <translation>Esta semana exige {count:,} visitas, e os métodos da tese aceitam até {most:,}. Use o método best.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/absence.py" />
   <source>{id} is no driver here.</source>
   <translation>{id} não é um motorista deste caso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/cycle.py" />
   <source>Mark at least one PE, and leave at least one. After the last, close the week.</source>
   <translation>Marque ao menos um PE e deixe ao menos um. Depois do último, feche a semana.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/cycle.py" />
   <source>The case needs a start_date, for the dates of its history.</source>
   <translation>O caso precisa de start_date, para as datas de seu histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/cycle.py" />
   <source>The week from {start} cannot be followed by one that begins on {day}. The next can begin on {earliest}, or whole PEs later within a year.</source>
   <translation>À semana de {start} não pode seguir-se uma que comece em {day}. A próxima pode começar em {earliest}, ou PEs inteiros depois, dentro de um ano.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/now.py" />
   <source>There is no plan yet to follow. Plan the week first.</source>
   <translation>Ainda não há plano a acompanhar. Planeje a semana primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/now.py" />
   <source>The plan begins on {day}, so it cannot be earlier.</source>
   <translation>O plano começa em {day}; não pode ser antes disso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/now.py" />
   <source>That is after the week's last day. Close the week instead.</source>
   <translation>Isso é depois do último dia da semana. Feche a semana.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/passing.py" />
   <source>{branch} holds {capacity:g}, so it cannot have taken {quantity:g}.</source>
   <translation>{branch} comporta {capacity:g}, por isso não pode ter recebido {quantity:g}.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/passing.py" />
   <source>A delivery to {id} does not belong here.</source>
   <translation>Uma entrega a {id} não cabe aqui.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/record/corrections.py" />
   <source>This stock follows from the delivery. Correct that instead.</source>
   <translation>Este estoque decorre da entrega. Corrija a entrega.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/record/corrections.py" />
   <source>Today's stock comes from this reading. Type the right one.</source>
   <translation>O estoque de hoje vem desta leitura. Digite o valor certo.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/record/corrections.py" />
   <source>That day had several deliveries. Correct them in their week.</source>
   <translation>Esse dia teve várias entregas. Corrija-as na semana delas.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/replanning.py" />
   <source>{id} is no vehicle here.</source>
   <translation>{id} não é um veículo deste caso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/replanning.py" />
   <source>{id} is no branch here.</source>
   <translation>{id} não é um cliente deste caso.</translation>
  </message>
  <message>
   <location filename="../../perv_core/week/replanning.py" />
   <source>{branch} is on call. Take an order for it.</source>
   <translation>{branch} é atendido sob pedido. Registre um pedido para ele.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/base/i18n.py" />
   <source>{cost} per {unit}</source>
   <translation>{cost} por {unit}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/base/i18n.py" />
   <source>unit</source>
   <translation>unidade</translation>
  </message>
  <message>
   <location filename="../../perv_gui/base/i18n.py" />
   <source>units</source>
   <translation>unidades</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch.py" />
   <source>Select a branch, in the table or on the map.</source>
   <translation>Selecione um cliente, na tabela ou no mapa.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>least: {cost} on {day}</source>
   <translation>mínimo: {cost} em {day}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>Projected stock</source>
   <translation>Estoque projetado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>The line is the expected stock. The real one is inside the band 19 times in 20.</source>
   <translation>A linha é o estoque esperado. O real fica dentro da faixa 19 vezes em 20.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>The critical PE is tinted, and the days after this week are grey.</source>
   <translation>O PE crítico aparece colorido, e os dias depois desta semana, em cinza.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>Expected cost</source>
   <translation>Custo esperado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>What it costs to wait until each day. An early delivery brings little for its cost, and a late one risks an emergency. The least cost sets the critical PE.</source>
   <translation>Quanto custa esperar até cada dia. Uma entrega adiantada leva pouco pelo que custa, e uma tardia arrisca uma emergência. O menor custo define o PE crítico.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>lasts until {day}: {cost}</source>
   <translation>dura até {day}: {cost}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>Due sooner, for its minimum</source>
   <translation>Vence antes: estoque mínimo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>minimum</source>
   <translation>mínimo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>safety stock</source>
   <translation>estoque de segurança</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>It has no demand.</source>
   <translation>Não tem demanda.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/branch_charts.py" />
   <source>This case keeps no safety stock.</source>
   <translation>Este caso não usa estoque de segurança.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/curves.py" />
   <source>Seconds</source>
   <translation>Segundos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/curves.py" />
   <source>The search's progress</source>
   <translation>O andamento da busca</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/curves.py" />
   <source>Of the best plan so far. Mending a problem may raise it.</source>
   <translation>Do melhor plano até então. Corrigir um problema pode aumentá-lo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>The bars are the history. Use between two readings is spread over their days.</source>
   <translation>As barras são o histórico. O consumo entre duas leituras é distribuído pelos dias entre elas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>The line is what the plan expects, with its 95% band.</source>
   <translation>A linha é o que o plano espera, com sua faixa de 95%.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>Demand per day</source>
   <translation>Demanda por dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>What drives it</source>
   <translation>O que a move</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>How far each cause moves demand from this branch's usual.</source>
   <translation>Quanto cada causa afasta a demanda do habitual deste cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>A dashed line stands on the normal weather of past years.</source>
   <translation>A linha tracejada se baseia no clima normal dos anos anteriores.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>Time of the month or year</source>
   <translation>Época do mês ou do ano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>readings disagree</source>
   <translation>as leituras discordam</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>little or no history</source>
   <translation>pouco ou nenhum histórico</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/demand.py" />
   <source>no history</source>
   <translation>sem histórico</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/load.py" />
   <source>{stock} of {capacity}</source>
   <translation>{stock} de {capacity}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/load.py" />
   <source>Load</source>
   <translation>Carga</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/load.py" />
   <source>Trip {number}</source>
   <translation>Viagem {number}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/load.py" />
   <source>empty</source>
   <translation>vazio</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/load.py" />
   <source>Select a trip, or one of its stops.</source>
   <translation>Selecione uma viagem, ou uma de suas paradas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>Driving</source>
   <translation>Dirigindo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>Unloading</source>
   <translation>Descarga</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>Waiting</source>
   <translation>Espera</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>Loading</source>
   <translation>Carregamento</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>Break</source>
   <translation>Pausa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>Night on the road</source>
   <translation>Noite na estrada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>Timeline</source>
   <translation>Linha do tempo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>Quantity: {quantity}</source>
   <translation>Quantidade: {quantity}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>The vehicles' days appear here once the week has routes.</source>
   <translation>As jornadas dos veículos aparecem aqui quando a semana tiver rotas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/charts/timeline.py" />
   <source>End of shift</source>
   <translation>Fim da jornada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>No stop is added, dropped or moved.</source>
   <translation>Nenhuma parada foi incluída, retirada ou movida.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>Changes from A to B</source>
   <translation>Mudanças de A para B</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>Added</source>
   <translation>Incluídas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>Dropped</source>
   <translation>Retiradas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>From another day</source>
   <translation>Vindas de outro dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>To another day</source>
   <translation>Levadas a outro dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>On another route</source>
   <translation>Em outra rota</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>Another quantity</source>
   <translation>Outra quantidade</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>was {day}</source>
   <translation>era {day}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>now {day}</source>
   <translation>agora {day}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/changes.py" />
   <source>no such stop</source>
   <translation>não há essa parada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/differences.py" />
   <source>Hours</source>
   <translation>Horas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/differences.py" />
   <source>Differences</source>
   <translation>Diferenças</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/differences.py" />
   <source>Show the list of problems</source>
   <translation>Mostrar a lista de problemas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/page.py" />
   <source>A {a} · B {b}</source>
   <translation>A {a} · B {b}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/page.py" />
   <source>Figures</source>
   <translation>Números</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/page.py" />
   <source>There is nothing to compare yet. Press Plan week, or Initial against tabu.</source>
   <translation>Ainda não há o que comparar. Clique em Planejar semana ou em Inicial contra tabu.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/page.py" />
   <source>Stops moved between A and B: {count}</source>
   <translation>Paradas que mudam entre A e B: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/page.py" />
   <source>Kept stops that no longer fit the data, and are not shown: {count}</source>
   <translation>Paradas guardadas que não cabem mais nos dados e não aparecem: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/page.py" />
   <source>Problems of {letter}: {count}</source>
   <translation>Problemas de {letter}: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>A plan is already kept as {name}.</source>
   <translation>Já há um plano guardado como {name}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>My plan {number}</source>
   <translation>Meu plano {number}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Choose another name</source>
   <translation>Escolher outro nome</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Replace it</source>
   <translation>Substituir</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Name of the plan:</source>
   <translation>Nome do plano:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Keep {name}</source>
   <translation>Guardar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Kept as {name}. You will find it in Compare.</source>
   <translation>Guardado como {name}. Ele está em Comparar.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Plan {letter}</source>
   <translation>Plano {letter}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Work on this plan</source>
   <translation>Usar este plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Rename</source>
   <translation>Renomear</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Forget this plan</source>
   <translation>Descartar este plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Work on {name}</source>
   <translation>Trabalhar em {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Forget {name}</source>
   <translation>Descartar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Keep this plan</source>
   <translation>Guardar este plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Working plan</source>
   <translation>Plano de trabalho</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>{name} is now the working plan.</source>
   <translation>{name} agora é o plano de trabalho.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/side.py" />
   <source>Rename {name}</source>
   <translation>Renomear {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{name} costs the same a unit, with {routes}</source>
   <translation>{name} custa o mesmo por unidade, com {routes}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>as many routes</source>
   <translation>o mesmo número de rotas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>the search found no better plan in {count} iterations</source>
   <translation>a busca não achou plano melhor em {count} iterações</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>A and B are the same: {reason}.</source>
   <translation>A e B são iguais: {reason}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{verdict}, but has more problems: {b} against {a}</source>
   <translation>{verdict}, mas tem mais problemas: {b} contra {a}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{name} has {routes}</source>
   <translation>{name} tem {routes}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{name} costs {share} less a unit, with {routes}</source>
   <translation>{name} custa {share} menos por unidade, com {routes}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{name} costs {share} more a unit, with {routes}</source>
   <translation>{name} custa {share} mais por unidade, com {routes}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>no delivery could be planned</source>
   <translation>não foi possível planejar nenhuma entrega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>they have the same routes, stops and quantities</source>
   <translation>têm as mesmas rotas, paradas e quantidades</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>the search was stopped before it found a better plan</source>
   <translation>a busca foi interrompida antes de achar um plano melhor</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>the search had no move to try, or no time for one</source>
   <translation>a busca não teve movimento a tentar, ou não teve tempo para isso</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>A and B are the same plan. Keep it, and then change it.</source>
   <translation>A e B são o mesmo plano. Guarde-o e depois altere-o.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>Tabu</source>
   <translation>Tabu</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{verdict}, and has fewer problems: {b} against {a}</source>
   <translation>{verdict}, e tem menos problemas: {b} contra {a}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>one route fewer</source>
   <translation>uma rota a menos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{count} fewer routes</source>
   <translation>{count} rotas a menos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>one route more</source>
   <translation>uma rota a mais</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{count} more routes</source>
   <translation>{count} rotas a mais</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>no branch needs a delivery this week</source>
   <translation>nenhum cliente precisa de entrega nesta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{verdict}, and both have problems: {b} each</source>
   <translation>{verdict}, e os dois têm problemas: {b} cada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{verdict}, but is the better once later weeks are counted</source>
   <translation>{verdict}, mas é melhor quando se contam as semanas seguintes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/compare/verdict.py" />
   <source>{verdict}, but is the worse once later weeks are counted</source>
   <translation>{verdict}, mas é pior quando se contam as semanas seguintes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>{name} history</source>
   <translation>{name} histórico</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>The search is still running.</source>
   <translation>A busca ainda está em andamento.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>You can stop it, and export the best plan so far.</source>
   <translation>Você pode pará-la e exportar o melhor plano até agora.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Shortfalls: {shortfalls}. Broken rules: {broken}.</source>
   <translation>Faltas: {shortfalls}. Regras violadas: {broken}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>This plan has problems.</source>
   <translation>Este plano tem problemas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>&amp;Export</source>
   <translation>E&amp;xportar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Drivers' sheets for the week (PDF)…</source>
   <translation>Romaneios da semana (PDF)…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Drivers' sheets for this day (PDF)…</source>
   <translation>Folhas dos motoristas deste dia (PDF)…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Map as a picture (PNG)…</source>
   <translation>Mapa como imagem (PNG)…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>The week as a workbook…</source>
   <translation>A semana como planilha…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>The stops as CSV…</source>
   <translation>As paradas como CSV…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Routes for map software (GeoJSON)…</source>
   <translation>Rotas para programas de mapas (GeoJSON)…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Routes for navigators (GPX)…</source>
   <translation>Rotas para navegadores GPS (GPX)…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Plan file (JSON)…</source>
   <translation>Arquivo do plano (JSON)…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>History as a workbook…</source>
   <translation>Histórico como planilha…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>{name} plan</source>
   <translation>{name} plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Writing {name}…</source>
   <translation>Gravando {name}…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Nothing was exported.</source>
   <translation>Nada foi exportado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Export</source>
   <translation>Exportar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Stop and export</source>
   <translation>Parar e exportar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Cancel</source>
   <translation>Cancelar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/exporting.py" />
   <source>Export anyway</source>
   <translation>Exportar assim mesmo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>The planner did not close properly. It kept your work as it was on {date} at {time}.</source>
   <translation>O planejador não foi fechado corretamente. Ele guardou seu trabalho como estava em {date} às {time}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Recover the unsaved work on {name}?</source>
   <translation>Recuperar o trabalho não salvo em {name}?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Opening {name}…</source>
   <translation>Abrindo {name}…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>the demo</source>
   <translation>o exemplo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Could not open {name}.</source>
   <translation>Não foi possível abrir {name}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>All cases</source>
   <translation>Todos os casos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Projects</source>
   <translation>Projetos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Workbooks and tables</source>
   <translation>Planilhas e tabelas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>All files</source>
   <translation>Todos os arquivos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Open</source>
   <translation>Abrir</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>&amp;Recover</source>
   <translation>&amp;Recuperar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>&amp;Discard it</source>
   <translation>&amp;Descartar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Ask me next time</source>
   <translation>Perguntar da próxima vez</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Opened {name}. Please check this:</source>
   <translation>{name} foi aberto. Confira isto:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/opening.py" />
   <source>Opened {name}. Some of it was not needed:</source>
   <translation>{name} foi aberto. Uma parte não foi necessária:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/recent.py" />
   <source>Open &amp;recent</source>
   <translation>Abrir rece&amp;nte</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/recent.py" />
   <source>Clear the list</source>
   <translation>Limpar a lista</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/recovery.py" />
   <source>No recovery copy can be kept, so save often. {why}</source>
   <translation>Não é possível manter uma cópia de recuperação; salve com frequência. {why}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>Save the changes to {name}?</source>
   <translation>Salvar as alterações em {name}?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>If you do not, the plans and edits made since the last save are lost.</source>
   <translation>Se você não salvar, perde os planos e as edições feitos desde a última vez que salvou.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>{name} has been saved from somewhere else since this work began.</source>
   <translation>{name} foi salvo em outro lugar depois que este trabalho começou.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>If you replace it, the changes in that newer file are lost.</source>
   <translation>Se você o substituir, as mudanças desse arquivo mais novo se perdem.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>{name} is read-only.</source>
   <translation>{name} é somente leitura.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>Someone may have wanted it to stay as it is.</source>
   <translation>Talvez alguém queira que ele fique como está.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>Saving {name}…</source>
   <translation>Salvando {name}…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>Saved {name}, without the plan that is still being searched.</source>
   <translation>{name} foi salvo, sem o plano que ainda está sendo buscado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>The project was not saved. It is still open.</source>
   <translation>O projeto não foi salvo. Ele continua aberto.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>Save the project</source>
   <translation>Salvar o projeto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>Saved {name}, as it was before the last change.</source>
   <translation>{name} foi salvo como estava antes da última mudança.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>Saved {name}.</source>
   <translation>{name} foi salvo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>&amp;Save</source>
   <translation>&amp;Salvar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>&amp;Don't save</source>
   <translation>&amp;Não salvar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>Save under another name…</source>
   <translation>Salvar com outro nome…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/saving.py" />
   <source>{name} copy</source>
   <translation>{name} cópia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/watching.py" />
   <source>{name} has been changed from outside this window. Open it again to see that, or save your work under another name.</source>
   <translation>{name} foi alterado fora desta janela. Abra-o de novo para ver a alteração, ou salve o seu trabalho com outro nome.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/watching.py" />
   <source>Changes from outside</source>
   <translation>Alterações externas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/files/watching.py" />
   <source>{name} was changed from outside, and is shown as it is now.</source>
   <translation>{name} foi alterado fora desta janela e aparece como está agora.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/overrule.py" />
   <source>Use the forecast again on those days.</source>
   <translation>Voltar a usar a previsão nesses dias.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/overrule.py" />
   <source>Last day</source>
   <translation>Último dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/overrule.py" />
   <source>Overrule</source>
   <translation>Substituir</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/overrule.py" />
   <source>Restore</source>
   <translation>Restaurar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/overrule.py" />
   <source>to</source>
   <translation>a</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/overrule.py" />
   <source>it will use, each day:</source>
   <translation>consumirá, por dia:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/overrule.py" />
   <source>Overrule the forecast</source>
   <translation>Substituir a previsão</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/overrule.py" />
   <source>Restore the forecast</source>
   <translation>Restaurar a previsão</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>Use a day in the next 7 days, at all branches but those on call or on hold: {goods}</source>
   <translation>Consumo por dia nos próximos 7 dias, em todos os clientes, menos os sob pedido e os suspensos: {goods}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>To look at</source>
   <translation>A conferir</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>Which branch?</source>
   <translation>Qual cliente?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>Days shown</source>
   <translation>Dias mostrados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>Recent weeks</source>
   <translation>Últimas semanas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>A year back</source>
   <translation>Último ano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>Three years back</source>
   <translation>Últimos três anos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>To look at ({count:,})</source>
   <translation>A conferir ({count:,})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>No branch disagrees with its forecast, and none lacks a history.</source>
   <translation>Nenhum cliente discorda da sua previsão, e a nenhum falta histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>Demand per day at</source>
   <translation>Demanda por dia em</translation>
  </message>
  <message>
   <location filename="../../perv_gui/forecast/page.py" />
   <source>In the next two weeks: {drivers}.</source>
   <translation>Nas próximas duas semanas: {drivers}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>No week yet. Mark days as driven, or close the week, in the Week menu.</source>
   <translation>Ainda não há semanas. No menu Semana, marque dias como executados ou feche a semana.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>No branch is known to have run out.</source>
   <translation>Não se sabe de cliente que tenha ficado sem estoque.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>Correct a delivery to {name}</source>
   <translation>Corrigir uma entrega a {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>Correct a reading of {name}</source>
   <translation>Corrigir uma leitura de {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>Type over a blue figure to correct it.</source>
   <translation>Digite sobre um número azul para corrigi-lo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>Every day</source>
   <translation>Todos os dias</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>It has no history yet.</source>
   <translation>Ele ainda não tem histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>Choose a branch, or click a delivery.</source>
   <translation>Escolha um cliente ou clique em uma entrega.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/page.py" />
   <source>Readings of</source>
   <translation>Leituras de</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/table.py" />
   <source>On the routes as planned, less the stops that were not made.</source>
   <translation>Nas rotas como planejadas, menos as paradas que não foram feitas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/table.py" />
   <source>The money spent, over what the vehicles delivered.</source>
   <translation>O gasto dividido pelo que os veículos entregaram.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/table.py" />
   <source>Planned stops that brought nothing.</source>
   <translation>Paradas planejadas que não levaram nada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/table.py" />
   <source>Branches reported dry when replanning, or found with a stock of 0.</source>
   <translation>Clientes informados sem estoque ao replanejar ou encontrados com estoque 0.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/table.py" />
   <source>Not yet</source>
   <translation>Ainda não</translation>
  </message>
  <message>
   <location filename="../../perv_gui/history/table.py" />
   <source>Outside the plan</source>
   <translation>Fora do plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/causes.py" />
   <source>{table}: choose the column for {column}, above.</source>
   <translation>{table}: escolha acima a coluna de {column}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/causes.py" />
   <source>No column was recognised as {column}. Choose it above, or give one value for all rows on the next page.</source>
   <translation>Nenhuma coluna foi reconhecida como {column}. Escolha-a acima, ou dê um valor para todas as linhas na próxima página.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/causes.py" />
   <source>fill it in.</source>
   <translation>preencha.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>Nothing changes until you confirm. An empty cell, or a column that the file lacks, leaves the project's value. Tickets and readings are only added to.</source>
   <translation>Nada muda até você confirmar. Uma célula vazia, ou uma coluna que o arquivo não tem, mantém o valor do projeto. Comprovantes e leituras só são acrescentados.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>&amp;Close the week first, and go on to {day}. Stops made: {made:,}; missed: {missed:,}.</source>
   <translation>&amp;Fechar a semana antes, e seguir para {day}. Paradas feitas: {made:,}; não feitas: {missed:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>Also &amp;remove the rows that the files lack</source>
   <translation>Também &amp;remover as linhas que os arquivos não têm</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>&amp;Close the week first</source>
   <translation>&amp;Fechar a semana antes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>Changes</source>
   <translation>Mudanças</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>Rows added: {added:,}. Changed: {changed:,}. Removed: {removed:,}.</source>
   <translation>Linhas novas: {added:,}. Alteradas: {changed:,}. Removidas: {removed:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>Row</source>
   <translation>Linha</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>Column</source>
   <translation>Coluna</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>Was</source>
   <translation>Era</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>Now</source>
   <translation>Agora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>The changes are shown once the errors below are mended.</source>
   <translation>As mudanças aparecem quando os erros abaixo forem corrigidos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>{table}: added ({count:,})</source>
   <translation>{table}: linhas novas ({count:,})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>{table}: changed ({count:,})</source>
   <translation>{table}: linhas alteradas ({count:,})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>New stocks or use ({count:,})</source>
   <translation>Novos estoques ou consumos ({count:,})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>{table}: removed ({count:,})</source>
   <translation>{table}: linhas removidas ({count:,})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/changes.py" />
   <source>and {count:,} more</source>
   <translation>e mais {count:,}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/choosing.py" />
   <source>Spreadsheets ({endings})</source>
   <translation>Planilhas ({endings})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/choosing.py" />
   <source>All files (*)</source>
   <translation>Todos os arquivos (*)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Ready. Branches: {branches:,}. Depots: {depots}. Vehicles: {vehicles}.</source>
   <translation>Pronto. Clientes: {branches:,}. Depósitos: {depots}. Veículos: {vehicles}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Import {name}</source>
   <translation>Importar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>What to do with the file</source>
   <translation>O que fazer com o arquivo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Reading {name}…</source>
   <translation>Lendo {name}…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Checking…</source>
   <translation>Conferindo…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Choose this week's files, or paste a list.</source>
   <translation>Escolha os arquivos desta semana, ou cole uma lista.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>To mend: {count}. Click one to see its cause.</source>
   <translation>A corrigir: {count}. Clique em um item para ver a causa.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Places with an address and no position: {count:,}.</source>
   <translation>Locais com endereço e sem posição: {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Next</source>
   <translation>Avançar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Find addresses…</source>
   <translation>Procurar endereços…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>See the changes</source>
   <translation>Ver as mudanças</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Update project</source>
   <translation>Atualizar projeto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Import</source>
   <translation>Importar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>&amp;More files…</source>
   <translation>&amp;Mais arquivos…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>&amp;Paste</source>
   <translation>&amp;Colar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Start a new project</source>
   <translation>Começar um novo projeto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Update the open project</source>
   <translation>Atualizar o projeto aberto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>More files</source>
   <translation>Mais arquivos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/dialog.py" />
   <source>Check the columns and their units.</source>
   <translation>Confira as colunas e suas unidades.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>{table}, {column}: how is “{example}” to be read?</source>
   <translation>{table}, {column}: como ler “{example}”?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>{table}, {column}: what is “{example}”, as {field}?</source>
   <translation>{table}, {column}: o que é “{example}”, como {field}?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>yes</source>
   <translation>sim</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>no</source>
   <translation>não</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>Leave its rows out</source>
   <translation>Deixar suas linhas de fora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>Choose its meaning…</source>
   <translation>Escolha o significado…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>Choose which comes first…</source>
   <translation>Escolha o que vem primeiro…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>Choose the decimal mark…</source>
   <translation>Escolha o separador decimal…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>Swap them</source>
   <translation>Inverter</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>The day comes first</source>
   <translation>O dia vem primeiro</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>The month comes first</source>
   <translation>O mês vem primeiro</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>The point is the decimal mark (1,000.5)</source>
   <translation>O ponto separa os decimais (1,000.5)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/findings.py" />
   <source>The comma is the decimal mark (1.000,5)</source>
   <translation>A vírgula separa os decimais (1.000,5)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/first_plan.py" />
   <source>A first plan needs these. The bold ones must be typed, and the others are proposals. For more depots or kinds of truck, use their tables on the left.</source>
   <translation>Um primeiro plano precisa destes dados. Os em negrito devem ser digitados, e os outros são sugestões. Para mais depósitos ou tipos de caminhão, use as tabelas à esquerda.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/mapping.py" />
   <source>Field</source>
   <translation>Campo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/mapping.py" />
   <source>Column in the file</source>
   <translation>Coluna no arquivo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/mapping.py" />
   <source>Number the rows</source>
   <translation>Numerar as linhas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/mapping.py" />
   <source>{column} for all rows</source>
   <translation>{column} para todas as linhas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/mapping.py" />
   <source>Column {number}</source>
   <translation>Coluna {number}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/mapping.py" />
   <source>Words…</source>
   <translation>Palavras…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/mapping.py" />
   <source>Say what each word in this column means.</source>
   <translation>Diga o que significa cada palavra desta coluna.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>Bold fields are needed. Type over a bad cell, or delete its row.</source>
   <translation>Campos em negrito são obrigatórios. Corrija a célula errada ou apague sua linha.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>Nothing: leave it out</source>
   <translation>Nada: deixar de fora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>&amp;Read as</source>
   <translation>&amp;Ler como</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>none</source>
   <translation>não há</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>Preview</source>
   <translation>Prévia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>If this sheet is to be read, choose which table it is.</source>
   <translation>Se esta planilha deve ser lida, escolha qual tabela ela é.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>Where do the trucks load? Click a cell and type the depot's position.</source>
   <translation>Onde os caminhões carregam? Clique em uma célula e digite a posição do depósito.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>Click a cell and type. Empty cells take their defaults.</source>
   <translation>Clique em uma célula e digite. As vazias recebem o valor padrão.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>&amp;Header row</source>
   <translation>Linha do &amp;cabeçalho</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>New rows</source>
   <translation>Linhas novas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/page.py" />
   <source>If empty</source>
   <translation>Se vazio</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/pages.py" />
   <source>Files</source>
   <translation>Arquivos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/pages.py" />
   <source>First plan</source>
   <translation>Primeiro plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/pages.py" />
   <source>Not read</source>
   <translation>Não lida</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/proposals.py" />
   <source>Sat Sun</source>
   <translation>Sáb Dom</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>a quantity, or % of capacity</source>
   <translation>quantidade, ou % da capacidade</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>A mile costs</source>
   <translation>Uma milha custa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>A km costs</source>
   <translation>Um km custa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Trucks</source>
   <translation>Caminhões</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Week</source>
   <translation>Semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Depot's position</source>
   <translation>Posição do depósito</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>latitude, longitude</source>
   <translation>latitude, longitude</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Or its address</source>
   <translation>Ou o endereço</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>street, number, town</source>
   <translation>rua, número, cidade</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Depot's x</source>
   <translation>x do depósito</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Depot's y</source>
   <translation>y do depósito</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Reloading</source>
   <translation>Recarga</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>minutes</source>
   <translation>minutos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Each truck holds</source>
   <translation>Cada caminhão leva</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>How many</source>
   <translation>Quantos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>for fuel and gas</source>
   <translation>para combustível e gás</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>The shift starts at</source>
   <translation>A jornada começa às</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>It lasts</source>
   <translation>Ela dura</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>hours</source>
   <translation>horas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Mean speed</source>
   <translation>Velocidade média</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>fuel and wear</source>
   <translation>combustível e desgaste</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>An hour costs</source>
   <translation>Uma hora custa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>if paid by the hour</source>
   <translation>se pago por hora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Each branch holds</source>
   <translation>Cada cliente comporta</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Its stock</source>
   <translation>Seu estoque</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>a quantity, or such as 50%</source>
   <translation>uma quantidade, ou como 50%</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Stocks were read on</source>
   <translation>Estoques lidos em</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>It uses</source>
   <translation>Ele consome</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>a day, or such as 300/week</source>
   <translation>por dia, ou como 300/semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>for yearly figures</source>
   <translation>para valores anuais</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>A stop takes</source>
   <translation>Uma parada leva</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Never fall under</source>
   <translation>Nunca abaixo de</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Never fill over</source>
   <translation>Nunca encher além de</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>80% for gas</source>
   <translation>80% para gás</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Days to plan</source>
   <translation>Dias a planejar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>days off included</source>
   <translation>incluindo as folgas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>Holidays off</source>
   <translation>Folga em feriados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/questions.py" />
   <source>such as L, kg or pallets</source>
   <translation>como L, kg ou paletes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/titles.py" />
   <source>Demand</source>
   <translation>Demanda</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>Unit of {column}</source>
   <translation>Unidade de {column}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>Period of {column}</source>
   <translation>Período de {column}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per hour</source>
   <translation>por hora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per day</source>
   <translation>por dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per week</source>
   <translation>por semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per fortnight</source>
   <translation>por quinzena</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per month</source>
   <translation>por mês</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per quarter</source>
   <translation>por trimestre</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per year</source>
   <translation>por ano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per {days:g} days</source>
   <translation>por {days:g} dias</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>pallets</source>
   <translation>paletes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>as it is</source>
   <translation>como está</translation>
  </message>
  <message>
   <location filename="../../perv_gui/importing/unit_choice.py" />
   <source>per PE</source>
   <translation>por PE</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/buttons.py" />
   <source>Zoom in</source>
   <translation>Aproximar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/buttons.py" />
   <source>Zoom out</source>
   <translation>Afastar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/buttons.py" />
   <source>Show everything</source>
   <translation>Mostrar tudo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/canvas.py" />
   <source>Map</source>
   <translation>Mapa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/details.py" />
   <source>Stops: {count} · {km}</source>
   <translation>Paradas: {count} · {km}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/details.py" />
   <source>Depot. Vehicles: {count}</source>
   <translation>Depósito. Veículos: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/details.py" />
   <source>Places on this spot: {count}. Click again for the next.</source>
   <translation>Locais neste ponto: {count}. Clique de novo para o próximo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/details.py" />
   <source>{name}: {value}</source>
   <translation>{name}: {value}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/details.py" />
   <source>{pe} at {time}: {vehicle} brings {quantity}</source>
   <translation>{pe} às {time}: {vehicle} entrega {quantity}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/details.py" />
   <source>Not in the plan</source>
   <translation>Não está no plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/legend.py" />
   <source>Moved</source>
   <translation>Movido</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/legend.py" />
   <source>Locked</source>
   <translation>Travado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>Rest of the week</source>
   <translation>Resto da semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>Whole week</source>
   <translation>Semana toda</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>Driven: {km}</source>
   <translation>Executado: {km}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>Driven</source>
   <translation>Executado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>A PE is a delivery period, usually one day.</source>
   <translation>Um PE é um período de entrega, em geral um dia.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>{count} due</source>
   <translation>{count} a vencer</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>No routes</source>
   <translation>Sem rotas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>Delivery periods</source>
   <translation>Períodos de entrega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>Vehicles in use: {share}</source>
   <translation>Veículos em uso: {share}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>Problems: {count}</source>
   <translation>Problemas: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/tabs.py" />
   <source>Click to see its deliveries in History.</source>
   <translation>Clique para ver as entregas dele no Histórico.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/map/web_tiles.py" />
   <source>No more map tiles are asked for. {reason}</source>
   <translation>Não serão pedidas mais imagens do mapa. {reason}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Search on from this plan, keeping the locks</source>
   <translation>Continuar a busca a partir deste plano, mantendo as travas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Run the thesis's initial solution and its tabu search, and compare them</source>
   <translation>Executar a solução inicial e a busca tabu da tese e compará-las</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Choose one of the thesis's methods, or a time limit</source>
   <translation>Escolher um dos métodos da tese ou um tempo limite</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Improve</source>
   <translation>&amp;Melhorar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Initial against &amp;tabu</source>
   <translation>Inicial contra &amp;tabu</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Plan with a &amp;method…</source>
   <translation>Planejar com um mét&amp;odo…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Keep this plan…</source>
   <translation>&amp;Guardar este plano…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Keep the working plan under a name, to compare it later</source>
   <translation>Guardar o plano de trabalho com um nome, para compará-lo depois</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Take an &amp;order…</source>
   <translation>Registrar um &amp;pedido…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Move to…</source>
   <translation>&amp;Mover para…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Lock this day</source>
   <translation>&amp;Travar este dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Remove all locks</source>
   <translation>Retirar to&amp;das as travas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Undone: {step}</source>
   <translation>Desfeito: {step}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Redone: {step}</source>
   <translation>Refeito: {step}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Why this day?</source>
   <translation>Por &amp;que neste dia?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Why not?</source>
   <translation>Por &amp;que não?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Stop</source>
   <translation>&amp;Parar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>&amp;Plan week</source>
   <translation>&amp;Planejar semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Stop, and keep the best plan so far (F5)</source>
   <translation>Parar e ficar com o melhor plano até agora (F5)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Choose each branch's day and every route (F5)</source>
   <translation>Escolher o dia de cada cliente e todas as rotas (F5)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Undo {step}</source>
   <translation>Desfazer: {step}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/actions.py" />
   <source>Redo {step}</source>
   <translation>Refazer: {step}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/doubts.py" />
   <source>Does use follow the cold?</source>
   <translation>O consumo acompanha o frio?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/doubts.py" />
   <source>If it does, the yearly figures are spread as for heating: most of it in winter.</source>
   <translation>Se sim, os valores anuais são distribuídos como no aquecimento: a maior parte no inverno.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/drag.py" />
   <source>Drop on a route, a depot, a day's tab or Unplanned. Esc cancels.</source>
   <translation>Solte em uma rota, um depósito, na aba de um dia ou em Fora do plano. Esc cancela.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/drag.py" />
   <source>Dropping it here changes nothing.</source>
   <translation>Soltar aqui não muda nada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/editor.py" />
   <source>{step}: {km}. {cost}.</source>
   <translation>{step}: {km}. {cost}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/editor.py" />
   <source>Lock the quantity for {name}</source>
   <translation>Travar a quantidade de {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/editor.py" />
   <source>Unlock the quantity for {name}</source>
   <translation>Destravar a quantidade de {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/editor.py" />
   <source>Remove all locks</source>
   <translation>Retirar todas as travas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/editor.py" />
   <source>Stop the search before you change the plan.</source>
   <translation>Pare a busca antes de alterar o plano.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/editor.py" />
   <source>That stop is done. It can be corrected under Now.</source>
   <translation>Essa parada já foi feita. Pode ser corrigida em Agora.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/editor.py" />
   <source>Unlock {name}</source>
   <translation>Destravar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/editor.py" />
   <source>Lock {name}</source>
   <translation>Travar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Lock the whole of {pe}</source>
   <translation>Travar tudo de {pe}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Take out of the plan</source>
   <translation>Retirar do plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>To this day</source>
   <translation>Neste dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>To this vehicle</source>
   <translation>Neste veículo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Keep out of this week</source>
   <translation>Deixar fora desta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>The quantity</source>
   <translation>A quantidade</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Why this day?</source>
   <translation>Por que neste dia?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Why not?</source>
   <translation>Por que não?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Open its card</source>
   <translation>Abrir a ficha</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Take an order…</source>
   <translation>Registrar um pedido…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Change the quantity…</source>
   <translation>Alterar a quantidade…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Lock</source>
   <translation>Trava</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>The route as it stands</source>
   <translation>A rota como está</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Move to</source>
   <translation>Mover para</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Add to</source>
   <translation>Incluir em</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>Add another visit</source>
   <translation>Incluir outra visita</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/menus.py" />
   <source>There is no other place</source>
   <translation>Não há outro lugar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>The thesis's methods cannot keep locks. Remove them, or use the best search.</source>
   <translation>Os métodos da tese não respeitam travas. Retire-as ou use a melhor busca.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Best search</source>
   <translation>Melhor busca</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>What Plan week runs. It gives the cheapest plans.</source>
   <translation>A que Planejar semana executa. Dá os planos mais baratos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Initial solution</source>
   <translation>Solução inicial</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>The thesis's first plan, by generalised assignment, with no improvement (§3.1).</source>
   <translation>O primeiro plano da tese, por atribuição generalizada, sem melhoria (§3.1).</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Exchanges</source>
   <translation>Trocas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Moves and swaps stops between routes until no exchange gains (§3.2).</source>
   <translation>Move e troca paradas entre rotas até nenhuma troca dar ganho (§3.2).</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Set partitioning</source>
   <translation>Partição de conjuntos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Picks the cheapest set among many slightly changed routes, repeatedly (§3.3).</source>
   <translation>Escolhe, repetidas vezes, o conjunto mais barato entre muitas rotas levemente alteradas (§3.3).</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Tabu search</source>
   <translation>Busca tabu</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>The thesis's strongest method. It passes through plans that break rules (§3.4).</source>
   <translation>O método mais forte da tese. Passa por planos que violam regras (§3.4).</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Plan with a method</source>
   <translation>Planejar com um método</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source> s</source>
   <translation> s</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>&amp;Method</source>
   <translation>&amp;Método</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>&amp;Start from</source>
   <translation>P&amp;artir de</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>&amp;Time limit</source>
   <translation>&amp;Tempo limite</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Random s&amp;eed</source>
   <translation>&amp;Semente aleatória</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Restore defaults</source>
   <translation>Restaurar padrões</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Plan</source>
   <translation>Planejar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Stops straight to routes (tsp)</source>
   <translation>Paradas direto nas rotas (tsp)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>The same, with optional branches (tsp-optional)</source>
   <translation>O mesmo, com clientes opcionais (tsp-optional)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>PEs first, then routes (vrp)</source>
   <translation>Primeiro os PEs, depois as rotas (vrp)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>The plan on screen</source>
   <translation>O plano na tela</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Another seed makes other random choices.</source>
   <translation>Outra semente faz outras escolhas aleatórias.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Show the &amp;parameters</source>
   <translation>Mostrar os &amp;parâmetros</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Nothing</source>
   <translation>Nada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>None</source>
   <translation>Nenhum</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method.py" />
   <source>Automatic</source>
   <translation>Automático</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>The highest type of insertion and removal that is tried, from 1 to 4.</source>
   <translation>O maior tipo de inserção e retirada que é tentado, de 1 a 4.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Iterations for which a stop may not return to the route it left.</source>
   <translation>Iterações em que uma parada não pode voltar à rota de onde saiu.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Best routes p</source>
   <translation>Melhores rotas p</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>The routes that each stop keeps on its list.</source>
   <translation>As rotas que cada parada mantém em sua lista.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Seed weight Θ</source>
   <translation>Peso da semente Θ</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Of equation (3.8). The lower it is, the more a stop keeps to its nearest seed.</source>
   <translation>Da equação (3.8). Quanto menor, mais uma parada se prende à semente mais próxima.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Seed horizon T</source>
   <translation>Horizonte das sementes T</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>A PE's seeds fall due within this many PEs after it.</source>
   <translation>As sementes de um PE vencem até este número de PEs depois dele.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Assignment cap</source>
   <translation>Limite da atribuição</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Iterations of Ross and Soland's branch and bound. 0 lifts the cap.</source>
   <translation>Iterações do branch and bound de Ross e Soland. 0 retira o limite.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Improvement</source>
   <translation>Melhoria</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Simultaneous</source>
   <translation>Simultâneo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Chained</source>
   <translation>Encadeado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Best first</source>
   <translation>Melhor primeiro</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Policy</source>
   <translation>Política</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Which of the gainful exchanges are made.</source>
   <translation>Quais das trocas vantajosas são feitas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Insertion type</source>
   <translation>Tipo de inserção</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Columns q</source>
   <translation>Colunas q</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>The new routes that each stop is offered.</source>
   <translation>As novas rotas oferecidas a cada parada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Patience i</source>
   <translation>Paciência i</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>A round ends after this many iterations with no gain.</source>
   <translation>Uma fase termina após este número de iterações sem ganho.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Sample q, round 1</source>
   <translation>Amostra q, fase 1</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>The share of the stops tried in an iteration.</source>
   <translation>A fração das paradas tentada em uma iteração.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Sample q, round 2</source>
   <translation>Amostra q, fase 2</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Shortest tenure</source>
   <translation>Duração tabu mínima</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Longest tenure</source>
   <translation>Duração tabu máxima</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Load penalty α</source>
   <translation>Penalidade de carga α</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>At the start, for each unit of overload.</source>
   <translation>No início, por unidade de excesso de carga.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Shift penalty β</source>
   <translation>Penalidade de jornada β</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>At the start, for each km that overtime would cover.</source>
   <translation>No início, por km que as horas extras percorreriam.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Review penalties every</source>
   <translation>Rever penalidades a cada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Iterations between two reviews of α and β.</source>
   <translation>Iterações entre duas revisões de α e β.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Renew lists every</source>
   <translation>Renovar listas a cada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Iterations between two rankings of the best routes.</source>
   <translation>Iterações entre duas ordenações das melhores rotas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Try a new route every</source>
   <translation>Tentar nova rota a cada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Iterations between two tests of empty routes.</source>
   <translation>Iterações entre dois testes de rotas vazias.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Tidy tours every</source>
   <translation>Otimizar rotas a cada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Iterations between two runs of Lin and Kernighan.</source>
   <translation>Iterações entre duas execuções de Lin e Kernighan.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Narrowest window</source>
   <translation>Janela mínima</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>The PEs by which a stop may move in one iteration.</source>
   <translation>Quantos PEs uma parada pode se deslocar em uma iteração.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Widen window every</source>
   <translation>Ampliar janela a cada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Iterations with no gain that add a PE to the window.</source>
   <translation>Iterações sem ganho que acrescentam um PE à janela.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Best routes p, round 1</source>
   <translation>Melhores rotas p, fase 1</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/method_options.py" />
   <source>Best routes p, round 2</source>
   <translation>Melhores rotas p, fase 2</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>{place}, instead of its stop on {day}</source>
   <translation>{place}, em vez da sua parada de {day}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Order of {name}</source>
   <translation>Pedido de {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>The plan is behind the clock, so a place may be past. Set Now first.</source>
   <translation>O plano está atrasado em relação ao relógio, e um lugar pode já ter passado. Acerte Agora primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>As of {time}, from where the trucks are and what they hold.</source>
   <translation>Às {time}, conforme onde os caminhões estão e o que levam.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>{vehicle}, at its planned stop</source>
   <translation>{vehicle}, na parada já planejada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Best places</source>
   <translation>Melhores lugares</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Add it there</source>
   <translation>Incluir lá</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Save the order only</source>
   <translation>Só salvar o pedido</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Choose the branch.</source>
   <translation>Escolha o cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Type the quantity.</source>
   <translation>Digite a quantidade.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>It is for a later week, and stays in the list of orders until then.</source>
   <translation>É para uma semana futura, e fica na lista de pedidos até lá.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>There is no plan yet. Plan week will find it a place.</source>
   <translation>Ainda não há plano. Planejar semana encontrará um lugar para ele.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>It fits nowhere as the plan stands. Save it, and Improve will make room.</source>
   <translation>Não cabe em nenhum lugar do plano atual. Salve-o, e Melhorar abrirá espaço.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Order {id}</source>
   <translation>Pedido {id}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Take an order</source>
   <translation>Registrar um pedido</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Day</source>
   <translation>Dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Arrives</source>
   <translation>Chega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Place</source>
   <translation>Local</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>Spent</source>
   <translation>Gasto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>The order of {name} is in the list of orders.</source>
   <translation>O pedido de {name} está na lista de pedidos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>The order of {name} goes with {vehicle} on {pe}.</source>
   <translation>O pedido de {name} vai com {vehicle} em {pe}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order.py" />
   <source>No other stop moves.</source>
   <translation>Nenhuma outra parada muda de lugar.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>Name, id or phone</source>
   <translation>Nome, id ou telefone</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>Hours, least quantity, repeats</source>
   <translation>Horário, mínimo, repetição</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>&amp;Branch</source>
   <translation>&amp;Cliente</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>{branch} is on hold or closed. Make it active first.</source>
   <translation>{branch} está suspensa ou encerrada. Ative-a primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>Leave the quantity empty to fill it up.</source>
   <translation>Deixe a quantidade vazia para encher.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>room for {room} today</source>
   <translation>hoje cabem {room}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>until</source>
   <translation>até</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>Write a multiple of {pack:g}.</source>
   <translation>Escreva um múltiplo de {pack:g}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_form.py" />
   <source>It holds no more than {capacity}.</source>
   <translation>Não cabe mais que {capacity}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>Not before</source>
   <translation>Não antes das</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>any time</source>
   <translation>qualquer hora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>Not after</source>
   <translation>Não depois das</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>all of it</source>
   <translation>tudo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>Comes again</source>
   <translation>Repete</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>never</source>
   <translation>nunca</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>if less than the quantity will do</source>
   <translation>se menos que a quantidade servir</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>counted from its first delivery</source>
   <translation>a contar da primeira entrega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>A least quantity is for one product. Take an order for each.</source>
   <translation>A quantidade mínima vale para um só produto. Anote um pedido para cada um.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>on its first day</source>
   <translation>no primeiro dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>on its last day</source>
   <translation>no último dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/order_terms.py" />
   <source>Choose the last day, on which that time holds.</source>
   <translation>Escolha o último dia, no qual vale esse horário.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/places.py" />
   <source>Move {name} on the map</source>
   <translation>Mover {name} no mapa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/plan_map.py" />
   <source>Add a branch here…</source>
   <translation>Adicionar um cliente aqui…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/plan_map.py" />
   <source>Put {name} here on the map</source>
   <translation>Pôr {name} aqui no mapa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>Searching… {seconds} s</source>
   <translation>Buscando… {seconds} s</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>Compiling the solver. This happens once, and takes about a minute…</source>
   <translation>Compilando o otimizador. Isso só acontece uma vez e leva cerca de um minuto…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>Preparing the search…</source>
   <translation>Preparando a busca…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>Searched for {seconds} s, by the method “{method}”.</source>
   <translation>Busca de {seconds} s, pelo método “{method}”.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>Iterations: {count}</source>
   <translation>Iterações: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>Plan week shows here how its search goes.</source>
   <translation>Planejar semana mostra aqui o andamento da busca.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>This plan was changed by hand. Improve searches on from it.</source>
   <translation>Este plano foi alterado à mão. Melhorar continua a busca a partir dele.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>Problems in the plan that it started from: {count}</source>
   <translation>Problemas no plano de partida: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>The curve also counts the PEs planned ahead.</source>
   <translation>A curva também conta os PEs antecipados.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/progress.py" />
   <source>The search total went from {first} to {last}.</source>
   <translation>O total da busca foi de {first} para {last}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/quantity.py" />
   <source>Change the quantity for {name}</source>
   <translation>Alterar a quantidade de {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/quantity.py" />
   <source>Lock this quantity</source>
   <translation>Travar esta quantidade</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/quantity.py" />
   <source>Unlock</source>
   <translation>Destravar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/quantity.py" />
   <source>Plan week and Improve keep a locked quantity on its day.</source>
   <translation>Planejar semana e Melhorar mantêm uma quantidade travada no seu dia.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/quantity.py" />
   <source>room for {room}</source>
   <translation>cabem {room}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/quantity.py" />
   <source>in packs of {pack:g}</source>
   <translation>em embalagens de {pack:g}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>From {depot}, with room for {room}</source>
   <translation>Sai de {depot}, com espaço para {room}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>{worked} of {shift} h</source>
   <translation>{worked} de {shift} h</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>Broken down</source>
   <translation>Quebrado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>On the road, with {units} on board.</source>
   <translation>Na estrada, com {units} a bordo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>1 stop</source>
   <translation>1 parada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>{count} stops</source>
   <translation>{count} paradas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>order</source>
   <translation>pedido</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>Arrives at {time} with {quantity}</source>
   <translation>Chega às {time} com {quantity}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>Done. It can be corrected under Now.</source>
   <translation>Feita. Pode ser corrigida em Agora.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/route_rows.py" />
   <source>The quantity is locked.</source>
   <translation>A quantidade está travada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/routes.py" />
   <source>No plan yet.
Press Plan week, and the routes will be listed here.</source>
   <translation>Ainda não há plano.
Clique em Planejar semana, e as rotas aparecem aqui.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/routes.py" />
   <source>Open the vehicle's form</source>
   <translation>Abrir a ficha do veículo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/routes.py" />
   <source>The routes will be listed here when the search ends.</source>
   <translation>As rotas aparecem aqui quando a busca terminar.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/routes.py" />
   <source>{driver} is off today…</source>
   <translation>{driver} está ausente hoje…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>What the routes cost that are still to be driven this week.</source>
   <translation>O custo das rotas que ainda serão feitas nesta semana.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Shortfalls: {count}</source>
   <translation>Faltas: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>No shortfalls</source>
   <translation>Nenhuma falta</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Branches: {count}</source>
   <translation>Clientes: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Due this week: {count}</source>
   <translation>Vencem nesta semana: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Depots: {count}</source>
   <translation>Depósitos: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Vehicles: {count}</source>
   <translation>Veículos: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Holding the stock costs {cost} besides.</source>
   <translation>Manter o estoque custa mais {cost}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Costs {money}</source>
   <translation>Custa {money}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>On the routes that are still to be driven this week</source>
   <translation>Nas rotas que ainda serão executadas nesta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Vehicles {share} full</source>
   <translation>Veículos {share} cheios</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Of the room left once the load reserve is set aside</source>
   <translation>Do espaço que resta depois de separada a reserva de carga</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/status.py" />
   <source>Broken rules: {count}</source>
   <translation>Regras violadas: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>Nothing waits for a delivery.</source>
   <translation>Nada espera por uma entrega.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>Unplanned</source>
   <translation>Fora do plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>Every branch is in the plan. Drop a stop here to take it out.</source>
   <translation>Todos os clientes estão no plano. Solte uma parada aqui para retirá-la.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>No demand</source>
   <translation>Sem demanda</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>kept out</source>
   <translation>deixado de fora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>needs a second visit</source>
   <translation>precisa de outra visita</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>by {day}</source>
   <translation>até {day}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>Drag it onto a route, a depot or a day's tab.</source>
   <translation>Arraste para uma rota, um depósito ou a aba de um dia.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/unplanned.py" />
   <source>comes after it is due</source>
   <translation>vem depois do prazo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>The cheapest visit costs {cost}, now and later together.</source>
   <translation>A visita mais barata custa {cost}, somando agora e depois.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>Move it there</source>
   <translation>Mover para lá</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>Close</source>
   <translation>Fechar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>As planned</source>
   <translation>Como planejado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>There is no day on which it can be added without trouble.</source>
   <translation>Não há dia em que possa ser incluído sem problemas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>This week alone would cost {saving} less with this choice: {place}. Plan week also weighs the days after this week, and may pass over such a saving.</source>
   <translation>Esta semana, sozinha, custaria {saving} a menos com esta opção: {place}. Planejar semana também pondera os dias seguintes e pode abrir mão dessa economia.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>The next best choice costs {cost} more, now and later together.</source>
   <translation>A segunda melhor opção custa {cost} a mais, somando agora e depois.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>Best place</source>
   <translation>Melhor lugar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>Cost now</source>
   <translation>Custo agora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>Cost later</source>
   <translation>Custo depois</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>Together</source>
   <translation>Soma</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>What it adds to later weeks and to holding stock, or saves</source>
   <translation>O que acrescenta ou economiza nas próximas semanas e na manutenção do estoque</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>No visit</source>
   <translation>Sem visita</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>There is no vehicle.</source>
   <translation>Não há veículo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>Possible</source>
   <translation>Possível</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/why.py" />
   <source>Any other day would break a rule or cause a shortfall.</source>
   <translation>Qualquer outro dia violaria uma regra ou causaria uma falta.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>Route of {vehicle} on {pe}</source>
   <translation>Rota de {vehicle} em {pe}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>{vehicle}, after {branch}</source>
   <translation>{vehicle}, depois de {branch}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>{pe}: {place}</source>
   <translation>{pe}: {place}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>Add {name} to {pe}</source>
   <translation>Incluir {name} em {pe}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>on {count} routes</source>
   <translation>em {count} rotas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>{vehicle}, a new trip</source>
   <translation>{vehicle}, nova viagem</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>{vehicle}, first stop</source>
   <translation>{vehicle}, primeira parada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>Out of the plan</source>
   <translation>Fora do plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>Take out {name}</source>
   <translation>Retirar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>Move {name} to {vehicle}</source>
   <translation>Mover {name} para {vehicle}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/wording.py" />
   <source>Move {name} to {pe}</source>
   <translation>Mover {name} para {pe}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/workspace.py" />
   <source>Progress</source>
   <translation>Progresso</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/workspace.py" />
   <source>Unplanned ({count})</source>
   <translation>Fora do plano ({count})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/workspace.py" />
   <source>all can wait</source>
   <translation>todos podem esperar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/plan/workspace.py" />
   <source>Problems ({count})</source>
   <translation>Problemas ({count})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/figures.py" />
   <source>Period {number}</source>
   <translation>Período {number}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/figures.py" />
   <source>Day {number}</source>
   <translation>Dia {number}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/figures.py" />
   <source>day {number}</source>
   <translation>dia {number}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/figures.py" />
   <source>from {time}</source>
   <translation>após {time}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/figures.py" />
   <source>until {time}</source>
   <translation>até {time}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/gauges.py" />
   <source>Tank {tank}</source>
   <translation>Tanque {tank}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/gauges.py" />
   <source>fill limit {level}</source>
   <translation>encher até {level}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/gauges.py" />
   <source>Gauge before</source>
   <translation>Medidor antes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/gauges.py" />
   <source>after</source>
   <translation>depois</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>This includes a reserve of {share} over the planned deliveries.</source>
   <translation>Já inclui uma reserva de {share} sobre as entregas previstas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>Leave already loaded, with at least {goods} on board</source>
   <translation>Sair já carregado, com pelo menos {goods} a bordo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>Already loaded. Still on board: {goods}</source>
   <translation>Já carregado. Ainda a bordo: {goods}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>At {depot}, load until {goods} is on board</source>
   <translation>Em {depot}, carregar até ter {goods} a bordo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>Leave empty</source>
   <translation>Deixar vazio</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>Stop {number}: {branch}</source>
   <translation>Parada {number}: {branch}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>At {depot}</source>
   <translation>Em {depot}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>In all: {goods}</source>
   <translation>No total: {goods}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>Weight of the load: {weight}, of {most} allowed</source>
   <translation>Peso da carga: {weight}, de {most} permitidos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>Load {goods}</source>
   <translation>Carregar {goods}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/loading.py" />
   <source>Weight of the load: {weight}</source>
   <translation>Peso da carga: {weight}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/pages.py" />
   <source>Page {number} of {pages}</source>
   <translation>Página {number} de {pages}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/picture.py" />
   <source>Routes: {routes} · stops: {stops} · {distance}</source>
   <translation>Rotas: {routes} · paradas: {stops} · {distance}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/picture.py" />
   <source>and {count} more</source>
   <translation>e mais {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/picture.py" />
   <source>The whole week</source>
   <translation>A semana toda</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/rows.py" />
   <source>on the way to {place}</source>
   <translation>a caminho de {place}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/rows.py" />
   <source>at {place}</source>
   <translation>em {place}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Shift {number} of {shifts}</source>
   <translation>Turno {number} de {shifts}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>From {depot} at {departure}, back at {back} · {distance} · stops: {stops}</source>
   <translation>Sai de {depot} às {departure}, volta às {back} · {distance} · paradas: {stops}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>{departure} to {back} · {distance} · stops: {stops}</source>
   <translation>{departure} às {back} · {distance} · paradas: {stops}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Drivers' sheets</source>
   <translation>Romaneios de entrega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Trip {number} of {trips}</source>
   <translation>Viagem {number} de {trips}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>There are no routes, so there are no drivers' sheets to print.</source>
   <translation>Não há rotas, portanto não há romaneios para imprimir.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Your earlier sheet is cancelled. Make no more of its stops.</source>
   <translation>Seu romaneio anterior está cancelado. Não faça mais nenhuma parada dele.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>This sheet replaces your earlier one.</source>
   <translation>Este romaneio substitui o seu anterior.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Added: {branches}</source>
   <translation>Incluídas: {branches}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Taken off: {branches}</source>
   <translation>Retiradas: {branches}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>As it stood at {time}.</source>
   <translation>Situação às {time}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Odometer, out and in</source>
   <translation>Hodômetro, saída e volta</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Dispatcher</source>
   <translation>Expedição</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/sheets.py" />
   <source>Driver's sheet</source>
   <translation>Romaneio de entrega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Load at {depot}</source>
   <translation>Carregar em {depot}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>For the next shift, load until {goods} is on board.</source>
   <translation>Para o próximo turno, carregar até ter {goods} a bordo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Order {id}: exactly {goods}</source>
   <translation>Pedido {id}: exatamente {goods}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Fill to {level}: about</source>
   <translation>Encher até {level}: cerca de</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Stop {number}, continued</source>
   <translation>Parada {number}, continuação</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Back to {depot}</source>
   <translation>Volta para {depot}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>On to {depot}, to load</source>
   <translation>Seguir para {depot}, para carregar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Order {id}: {least} to {most}</source>
   <translation>Pedido {id}: de {least} a {most}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Wanted {start} to {end}</source>
   <translation>Entregar das {start} às {end}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Not before {time}</source>
   <translation>Não antes das {time}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Wanted by {time}</source>
   <translation>Entregar até as {time}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Exactly</source>
   <translation>Exatamente</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Part load: only</source>
   <translation>Carga parcial: só</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Fill: about</source>
   <translation>Encher: cerca de</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Done: {goods}</source>
   <translation>Feita: {goods}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Phone {phone}</source>
   <translation>Tel. {phone}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Go by the address</source>
   <translation>Siga pelo endereço</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>wait until {time}</source>
   <translation>aguardar até {time}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>compartment {numbers}</source>
   <translation>compartimento {numbers}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Received by</source>
   <translation>Recebido por</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Scan a code to navigate</source>
   <translation>Leia o código para navegar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>Order {id}: fill</source>
   <translation>Pedido {id}: encher</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>tank {tank}: {goods}</source>
   <translation>tanque {tank}: {goods}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/printing/stops.py" />
   <source>into tank {tank}</source>
   <translation>no tanque {tank}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Work out the road distances from it? Until then, distances are estimates.</source>
   <translation>Calcular com ele as distâncias por estrada? Até lá, as distâncias são estimativas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>The street map {name} is ready.</source>
   <translation>O mapa de ruas {name} está pronto.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Streets and &amp;roads…</source>
   <translation>Ruas e est&amp;radas…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Check &amp;addresses…</source>
   <translation>Conferir &amp;endereços…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Places whose address was not found, and whose position is wrong: {count:,}. Place them in Data › Check addresses.</source>
   <translation>Locais cujo endereço não foi encontrado e cuja posição está errada: {count:,}. Posicione-os em Dados › Conferir endereços.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>The street map {name} is large, so it is not read whole.</source>
   <translation>O mapa de ruas {name} é grande, e por isso não é lido inteiro.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>The part around your places is read once you open or import some that lie on it. Leave the file where it is.</source>
   <translation>A parte ao redor dos seus lugares é lida quando você abrir ou importar lugares que fiquem nele. Deixe o arquivo onde está.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Now open a case, or import your list. Addresses will do for positions.</source>
   <translation>Agora abra um caso ou importe sua lista. Endereços servem como posições.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>None of this project's places lies on it. It is kept for other projects.</source>
   <translation>Nenhum local deste projeto fica nele. Ele fica guardado para outros projetos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>The street map {name} covers these places.</source>
   <translation>O mapa de ruas {name} cobre estes locais.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>&amp;Work them out</source>
   <translation>&amp;Calcular</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Not now</source>
   <translation>Agora não</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Place by address</source>
   <translation>Localizar pelo endereço</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Use road distances</source>
   <translation>Usar distâncias por estrada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/actions.py" />
   <source>Use straight lines</source>
   <translation>Usar linhas retas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>{name}, for a truck of {tonnes:g} t and {metres:g} m in height. Give your own in the vehicles' columns Gross weight and Height.</source>
   <translation>{name}, para um caminhão de {tonnes:g} t e {metres:g} m de altura. Informe os seus nas colunas Peso bruto e Altura dos veículos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Roads that are closed to dangerous goods are avoided.</source>
   <translation>As vias proibidas a produtos perigosos são evitadas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>The project has road distances for {count:,} places.</source>
   <translation>O projeto tem distâncias por estrada para {count:,} locais.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>&amp;Keep the distances that the project has, and add the rest</source>
   <translation>Manter as &amp;distâncias que o projeto tem e acrescentar as demais</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>For example, http://localhost:5000</source>
   <translation>Por exemplo, http://localhost:5000</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Take road distances from it, and not from a street map</source>
   <translation>Tirar dele as distâncias por estrada, e não de um mapa de ruas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Draw each plan along the roads, asking this server</source>
   <translation>Desenhar cada plano pelas estradas, consultando este servidor</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>From the OSRM server under Online, which knows nothing of your trucks.</source>
   <translation>Do servidor OSRM da aba On-line, que nada sabe dos seus caminhões.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>No street map covers these places yet.</source>
   <translation>Nenhum mapa de ruas cobre estes locais ainda.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Distances are now straight lines × {factor:g}.</source>
   <translation>No momento as distâncias são linhas retas × {factor:g}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>The places' positions are sent to it, and nothing else.</source>
   <translation>As posições dos locais são enviadas a ele, e nada mais.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>OSRM &amp;server</source>
   <translation>&amp;Servidor OSRM</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Farthest from a road</source>
   <translation>Distância máxima de uma via</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Fetch</source>
   <translation>Consultar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Work them out</source>
   <translation>Calcular</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Finding the roads between the places…</source>
   <translation>Procurando os caminhos entre os locais…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Roads found for {found:,} of {total:,} places.</source>
   <translation>Estradas encontradas para {found:,} de {total:,} locais.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source> m</source>
   <translation> m</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Road distances</source>
   <translation>Distâncias por estrada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Stop</source>
   <translation>Parar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>Use these roads</source>
   <translation>Usar estas estradas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/dialog.py" />
   <source>OK</source>
   <translation>OK</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/filler.py" />
   <source>The road distances are up to date, from the street map.</source>
   <translation>As distâncias por estrada foram atualizadas pelo mapa de ruas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/roads/shapes.py" />
   <source>New legs are drawn straight. {reason}</source>
   <translation>Os novos trechos são desenhados em linha reta. {reason}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/about.py" />
   <source>Plans which branches to refill, on which day, and by which routes.</source>
   <translation>Planeja quais clientes reabastecer, em que dia e por quais rotas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/about.py" />
   <source>The model and the 1992 methods are those of P. D. B. da Silveira, “{title}”, UNICAMP, 1992.</source>
   <translation>O modelo e os métodos de 1992 são os de P. D. B. da Silveira, “{title}”, UNICAMP, 1992.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/about.py" />
   <source>The base map is made with Natural Earth (public domain). Towns are from GeoNames (CC BY 4.0), and streets are © OpenStreetMap contributors (ODbL). The demo's demand, stocks and fleet are made up.</source>
   <translation>O mapa de fundo é feito com Natural Earth (domínio público). As cidades são do GeoNames (CC BY 4.0), e as ruas são © colaboradores do OpenStreetMap (ODbL). A demanda, os estoques e a frota da demonstração são inventados.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/about.py" />
   <source>Built with Qt and PySide6 (LGPL 3), pyqtgraph, NumPy, SciPy and Numba. The icons are Material Design Icons (Apache 2.0), through QtAwesome.</source>
   <translation>Feito com Qt e PySide6 (LGPL 3), pyqtgraph, NumPy, SciPy e Numba. Os ícones são os Material Design Icons (Apache 2.0), por meio do QtAwesome.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/about.py" />
   <source>About PERV Planner</source>
   <translation>Sobre o PERV Planner</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Research</source>
   <translation>Pes&amp;quisa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>Open a &amp;test problem…</source>
   <translation>Abrir um problema de &amp;teste…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;File</source>
   <translation>&amp;Arquivo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Edit</source>
   <translation>&amp;Editar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Data</source>
   <translation>&amp;Dados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Plan</source>
   <translation>&amp;Plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Week</source>
   <translation>&amp;Semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;View</source>
   <translation>E&amp;xibir</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Help</source>
   <translation>Aj&amp;uda</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>As the &amp;desktop</source>
   <translation>A do &amp;sistema</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Light</source>
   <translation>&amp;Clara</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>Dar&amp;k</source>
   <translation>&amp;Escura</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Research tools</source>
   <translation>Ferramentas de pes&amp;quisa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Locks</source>
   <translation>Tra&amp;vas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Go to</source>
   <translation>Ir &amp;para</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Next day</source>
   <translation>Próximo &amp;dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>Pre&amp;vious day</source>
   <translation>Dia a&amp;nterior</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>&amp;Appearance</source>
   <translation>&amp;Aparência</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/bars.py" />
   <source>Toolbar</source>
   <translation>Barra de ferramentas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/building.py" />
   <source>A right click on the map adds a branch there. Then press Plan week.</source>
   <translation>O botão direito no mapa adiciona um cliente ali. Depois, planeje a semana.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/building.py" />
   <source>&amp;New…</source>
   <translation>&amp;Novo…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/building.py" />
   <source>&amp;Add</source>
   <translation>&amp;Adicionar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/building.py" />
   <source>Next steps</source>
   <translation>Próximos passos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>Saved {path}.</source>
   <translation>Salvo em {path}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>&amp;Import files…</source>
   <translation>&amp;Importar arquivos…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>&amp;Read this week's files…</source>
   <translation>&amp;Ler os arquivos desta semana…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>&amp;Blank workbook, to fill in…</source>
   <translation>Planilha em &amp;branco, para preencher…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>Data as a &amp;workbook…</source>
   <translation>Dados &amp;como planilha…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>this week's files</source>
   <translation>arquivos desta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>{name} data</source>
   <translation>{name} dados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>Fill it in with your spreadsheet program, then open it here.</source>
   <translation>Preencha-a em seu programa de planilhas e depois abra-a aqui.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>The file could not be imported.</source>
   <translation>Não foi possível importar o arquivo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>The workbook could not be written.</source>
   <translation>Não foi possível gravar a planilha.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>Blank workbook</source>
   <translation>Planilha em branco</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>case</source>
   <translation>caso</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>Import files</source>
   <translation>Importar arquivos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>The tickets and readings of days that are still planned count once Now has reached them, or the week is closed.</source>
   <translation>Os comprovantes e leituras de dias ainda planejados contam quando Agora chegar a eles, ou quando a semana for fechada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>Data as a workbook</source>
   <translation>Dados como planilha</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/data_actions.py" />
   <source>A place that is new or was moved has no road distances. It is reached by straight lines until you fetch or import them again.</source>
   <translation>Um local novo ou movido não tem distâncias por estrada. Valem as linhas retas até você buscá-las ou importá-las de novo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Open a project, a workbook or tables</source>
   <translation>Abrir um projeto, uma planilha ou tabelas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Save the data, plans and locks as one project</source>
   <translation>Salvar dados, planos e travas em um só projeto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>&amp;Open…</source>
   <translation>&amp;Abrir…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Open an e&amp;xample</source>
   <translation>Abrir um e&amp;xemplo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Save &amp;as…</source>
   <translation>Salvar &amp;como…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>&amp;Quit</source>
   <translation>Sai&amp;r</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>&amp;Guide</source>
   <translation>&amp;Guia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>&amp;About PERV Planner</source>
   <translation>&amp;Sobre o PERV Planner</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Electricity meters</source>
   <translation>Medidores de energia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Heating oil</source>
   <translation>Óleo de aquecimento</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Filling stations</source>
   <translation>Postos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Shops</source>
   <translation>Lojas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/desktop.py" />
   <source>Untitled</source>
   <translation>Sem título</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/errors.py" />
   <source>Something went wrong in the planner.</source>
   <translation>Algo deu errado no planejador.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/errors.py" />
   <source>Your work is still open and safe. Save it before you go on.</source>
   <translation>Seu trabalho continua aberto e em segurança. Salve-o antes de prosseguir.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/errors.py" />
   <source>Your work is still open. Save it under a new name before you go on.</source>
   <translation>Seu trabalho continua aberto. Salve-o com outro nome antes de prosseguir.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/errors.py" />
   <source>The details were written to {path}</source>
   <translation>Os detalhes foram gravados em {path}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/errors.py" />
   <source>Go on</source>
   <translation>Prosseguir</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/errors.py" />
   <source>Ignore this error from now on</source>
   <translation>Ignorar este erro daqui em diante</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/generated.py" />
   <source>Made-up cases from the thesis. The name gives the number of branches,
the series (a, b or c) and the variant (01 to 03). You can type another size.</source>
   <translation>Casos fictícios da tese. O nome dá o número de clientes,
a série (a, b ou c) e a variante (01 a 03). Você pode digitar outro tamanho.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/generated.py" />
   <source>Open a test problem</source>
   <translation>Abrir um problema de teste</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Open your workbook or last week's project, and bring the stocks up to date.</source>
   <translation>Abra sua planilha ou o projeto da semana passada e atualize os estoques.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Press Plan week. Stop keeps the best plan found so far.</source>
   <translation>Clique em Planejar semana. Parar mantém o melhor plano encontrado até ali.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Drag stops to other routes or days. Lock what must stay, then press Improve. Everything can be undone.</source>
   <translation>Arraste paradas para outras rotas ou dias. Trave o que deve ficar e clique em Melhorar. Tudo pode ser desfeito.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Export the drivers' sheets, and save the project.</source>
   <translation>Exporte os romaneios dos motoristas e salve o projeto.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>At the end of the week, close it with the quantities really delivered.</source>
   <translation>No fim da semana, feche-a com as quantidades realmente entregues.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>PO</source>
   <translation>PO</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Days left</source>
   <translation>Dias restantes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Due</source>
   <translation>Obrigatório</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Optional</source>
   <translation>Opcional</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Route</source>
   <translation>Rota</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Run-out</source>
   <translation>Esgotamento</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Minimum fill</source>
   <translation>Entrega mínima</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Look-ahead</source>
   <translation>Antecipação</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>A delivery period, usually a day. Every vehicle is back when it ends.</source>
   <translation>Período de entrega, em geral um dia. Todos os veículos estão de volta quando ele termina.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>The PEs that one plan covers, usually a week.</source>
   <translation>Período operacional: os PEs que um plano abrange, em geral uma semana.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>How long until a branch is down to its minimum stock.</source>
   <translation>Quanto falta para o cliente chegar ao estoque mínimo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>What should still be there when the vehicle arrives. It weighs the cost of coming early against the risk of an emergency delivery.</source>
   <translation>O que ainda deve haver quando o veículo chega. Pondera o custo de vir cedo contra o risco de uma entrega de emergência.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>The last PE in which a branch should be served. With several products, the first to run low decides.</source>
   <translation>O último PE em que um cliente deve ser atendido. Com vários produtos, decide o que acaba primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>The branch's critical PE is in this week, so it must be served.</source>
   <translation>O PE crítico do cliente cai nesta semana, por isso ele tem de ser atendido.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>The branch can wait. It is served only if a vehicle passes close enough to pay.</source>
   <translation>O cliente pode esperar. Só é atendido se um veículo passar perto o bastante para compensar.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>One trip from a depot and back. A vehicle may drive several in its shift.</source>
   <translation>Uma viagem de ida e volta a um depósito. Um veículo pode fazer várias em sua jornada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>A quantity that one stop must bring between two days. Right-click a branch to take one.</source>
   <translation>Uma quantidade que uma parada deve entregar entre dois dias. Clique com o botão direito em um cliente para registrar um.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>The branch is served only when it orders.</source>
   <translation>O cliente só é atendido quando faz um pedido.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>A branch that is not served in time. Its reason is under Problems.</source>
   <translation>Um cliente que não é atendido a tempo. O motivo aparece em Problemas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>A branch that really had nothing left. History counts them.</source>
   <translation>Um cliente que de fato ficou sem estoque. O Histórico os conta.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>An overloaded vehicle, a shift overrun, a closed branch. You may break a rule by hand; the plan is then marked.</source>
   <translation>Um veículo sobrecarregado, uma jornada estourada, um cliente fechado. Você pode violar uma regra à mão; o plano fica marcado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>What the routes cost: their distance, hours and nights, and each vehicle's day.</source>
   <translation>O que as rotas custam: distância, horas e pernoites, e o dia de cada veículo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>The routes' cost, over the quantity delivered. It is the figure to compare weeks by.</source>
   <translation>O custo das rotas dividido pela quantidade entregue. É o número para comparar semanas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>What this week's deliveries add to later weeks, or save them. Refilling a nearly full branch costs a visit, and hardly puts off the next one.</source>
   <translation>O que as entregas desta semana acrescentam ou poupam às semanas seguintes. Reabastecer um cliente quase cheio custa uma visita e adia pouco a próxima.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Room kept free on each vehicle, because branches may need more than expected.</source>
   <translation>Espaço deixado livre em cada veículo, porque os clientes podem precisar de mais que o esperado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>The least share of its capacity that makes an optional branch worth a stop.</source>
   <translation>A menor fração da capacidade que justifica parar em um cliente opcional.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>PEs planned beyond this week and not issued, so that no pile of work is left for next Monday.</source>
   <translation>PEs planejados além desta semana e não emitidos, para que o serviço não se acumule na próxima segunda-feira.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Holds a stop, a route or a whole day in place when the plan is improved.</source>
   <translation>Mantém no lugar uma parada, uma rota ou um dia inteiro quando o plano é melhorado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Plan the week, or stop. Improve the plan.</source>
   <translation>Planejar a semana, ou parar. Melhorar o plano.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Go to the routes. Press it again for the unplanned branches.</source>
   <translation>Ir para as rotas. Tecle de novo para os clientes fora do plano.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Say what time it is now. Open the call list.</source>
   <translation>Informar que horas são. Abrir a lista de ligações.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Move the selected stops to another route or day.</source>
   <translation>Mover as paradas selecionadas para outra rota ou outro dia.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Move a stop earlier or later in its trip.</source>
   <translation>Adiantar ou atrasar uma parada na sua viagem.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Open the menu of the selection.</source>
   <translation>Abrir o menu da seleção.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Find a branch. Take an order.</source>
   <translation>Procurar um cliente. Registrar um pedido.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Show the next day, or the one before.</source>
   <translation>Mostrar o próximo dia, ou o anterior.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Write the drivers' sheets. Open them, to print.</source>
   <translation>Gerar as folhas dos motoristas. Abri-las, para imprimir.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Guide</source>
   <translation>Guia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Keys</source>
   <translation>Teclas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Terms</source>
   <translation>Termos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/guide.py" />
   <source>Planning a week</source>
   <translation>Como planejar uma semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/languages.py" />
   <source>Lan&amp;guage</source>
   <translation>&amp;Idioma</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/languages.py" />
   <source>As the system</source>
   <translation>O do sistema</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/new_project.py" />
   <source>Only the depot is needed. Vehicles and branches come next.</source>
   <translation>Só o depósito é obrigatório. Veículos e clientes vêm depois.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/new_project.py" />
   <source>New project</source>
   <translation>Novo projeto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/new_project.py" />
   <source>Your firm</source>
   <translation>Sua empresa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/new_project.py" />
   <source>What you deliver</source>
   <translation>O que você entrega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/new_project.py" />
   <source>Open the map</source>
   <translation>Abrir o mapa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/new_project.py" />
   <source>a town, an address, or latitude, longitude</source>
   <translation>cidade, endereço, ou latitude; longitude</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/new_project.py" />
   <source>if several, such as diesel, petrol</source>
   <translation>se forem vários, como diesel, gasolina</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/new_project.py" />
   <source>The depot is in</source>
   <translation>O depósito fica em</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/notice.py" />
   <source>Exported {name}. Click here, or press F4, to open it.</source>
   <translation>{name} foi exportado. Clique aqui, ou tecle F4, para abrir.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/notice.py" />
   <source>No program here opens {path}.</source>
   <translation>Nenhum programa deste computador abre {path}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>See who is about to run out, and plan the week's routes.</source>
   <translation>Veja quem está prestes a ficar sem estoque e planeje as rotas da semana.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>Or try an example, with made-up customers:</source>
   <translation>Ou experimente um exemplo, com clientes fictícios:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>You can also drop a file on this window.</source>
   <translation>Você também pode soltar um arquivo nesta janela.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>A few questions, and then an empty map</source>
   <translation>Algumas perguntas, e depois um mapa vazio</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>Import your own spreadsheet</source>
   <translation>Importar sua própria planilha</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>Match its columns, and fill in what it lacks</source>
   <translation>Associe as colunas e preencha o que faltar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>Open a file</source>
   <translation>Abrir um arquivo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>A saved project, a workbook or CSV tables</source>
   <translation>Um projeto salvo, uma planilha ou tabelas CSV</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/start.py" />
   <source>Recent</source>
   <translation>Recentes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>Give the map the room of the tables and plots</source>
   <translation>Dar ao mapa o espaço das tabelas e dos gráficos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>&amp;Compare</source>
   <translation>&amp;Comparar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>&amp;Simulation</source>
   <translation>&amp;Simulação</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>&amp;History</source>
   <translation>&amp;Histórico</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>F&amp;orecasts</source>
   <translation>Previsõe&amp;s</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>&amp;Find a branch</source>
   <translation>&amp;Localizar um cliente</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>&amp;Routes, then Unplanned</source>
   <translation>&amp;Rotas, depois Fora do plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>&amp;Large map</source>
   <translation>&amp;Mapa grande</translation>
  </message>
  <message>
   <location filename="../../perv_gui/shell/window.py" />
   <source>&amp;Table at full width</source>
   <translation>&amp;Tabela em toda a largura</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>Cost of each policy</source>
   <translation>Custo de cada política</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>Routing per 1,000 units, so far</source>
   <translation>Roteamento por 1.000 unidades, acumulado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>Routing cost over the year</source>
   <translation>Custo de roteamento ao longo do ano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>Factor on delivery prices</source>
   <translation>Fator sobre os preços de entrega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>Cost per 1,000 units, all included</source>
   <translation>Custo por 1.000 unidades, tudo incluído</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>Cost with each factor on delivery prices</source>
   <translation>Custo com cada fator sobre os preços de entrega</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>Larson's formula</source>
   <translation>Fórmula de Larson</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>Before tuning</source>
   <translation>Antes da calibração</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/charts.py" />
   <source>{name}, what if</source>
   <translation>{name}, no cenário</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Today we work by</source>
   <translation>Hoje trabalhamos com</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>The vehicle of the what-if</source>
   <translation>O veículo da hipótese</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Economic stock levels</source>
   <translation>Níveis econômicos de estoque</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Automatic load reserve</source>
   <translation>Reserva de carga automática</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Strictly regular rounds</source>
   <translation>Roteiros sempre iguais</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>At visits</source>
   <translation>Nas visitas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Each week</source>
   <translation>Toda semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>By telemetry</source>
   <translation>Por telemetria</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Rigorous</source>
   <translation>Rigoroso</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Corrective</source>
   <translation>Corretivo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Replay the history</source>
   <translation>Reproduzir o histórico</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Details</source>
   <translation>Detalhes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Runs</source>
   <translation>Rodadas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Effort</source>
   <translation>Esforço</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Stock is read</source>
   <translation>Leitura do estoque</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Reaction</source>
   <translation>Planejamento</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Also compare with</source>
   <translation>Comparar também com</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>One vehicle fewer</source>
   <translation>Um veículo a menos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>One more</source>
   <translation>Um a mais</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>10% more demand</source>
   <translation>10% mais demanda</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Telemetry</source>
   <translation>Telemetria</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>A week is all the PEs of one plan. The first fifth are not counted.</source>
   <translation>Uma semana são todos os PEs de um plano. O primeiro quinto delas não é contado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Each run draws new demand. More runs narrow the intervals.</source>
   <translation>Cada rodada sorteia nova demanda. Mais rodadas estreitam os intervalos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Changes tried for each plan. A busy computer only takes longer.</source>
   <translation>Mudanças testadas em cada plano. Um computador ocupado apenas demora mais.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Use the demand that the case's history records, not random.</source>
   <translation>Usar a demanda registrada no histórico do caso, em vez da aleatória.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Stocks are read and planned each PE, with no load reserve.</source>
   <translation>Todo estoque é lido a cada PE, e o plano é refeito sem reserva de carga.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Each branch is filled to its advised level: see Stock levels.</source>
   <translation>Cada cliente é abastecido até o nível indicado: veja Níveis de estoque.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Each trip keeps free only what the doubt in its drops calls for.</source>
   <translation>Cada viagem deixa livre só o que a incerteza de suas entregas exige.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Plan week leaves a round only to avoid a shortfall.</source>
   <translation>Planejar semana só sai de um roteiro para evitar uma falta.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Rigorous: the routes are kept, less any branch that was rescued.</source>
   <translation>Rigoroso: as rotas são mantidas, sem os clientes já socorridos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Corrective: the rest of the week is planned again after a surprise.</source>
   <translation>Corretivo: o resto da semana é replanejado após um imprevisto.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Chained: a new plan each PE, of which only that PE is driven.</source>
   <translation>Encadeado: um novo plano a cada PE, do qual só aquele PE é executado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>Without {vehicle}</source>
   <translation>Sem {vehicle}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/form.py" />
   <source>A second {vehicle}</source>
   <translation>Um segundo {vehicle}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>The advised levels hold {advised} on average, against {present} now, and should save about {money} a year.</source>
   <translation>Os níveis indicados mantêm {advised} em média, contra {present} hoje, e devem poupar cerca de {money} por ano.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Mean stock in all branches</source>
   <translation>Estoque médio em todos os clientes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Stock against driving</source>
   <translation>Estoque contra rodagem</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Holding a unit costs, a year</source>
   <translation>Custo de estocar uma unidade por um ano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Use the advised levels</source>
   <translation>Usar os níveis indicados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Change the holding cost</source>
   <translation>Alterar o custo de estocagem</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>With no holding cost, full tanks are cheapest. Enter one below.</source>
   <translation>Sem custo de estocagem, tanques cheios saem mais baratos. Informe um abaixo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Branches where larger tanks would pay: {count}, for {money} a year in all.</source>
   <translation>Clientes em que tanques maiores compensariam: {count}, somando {money} por ano.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Holding</source>
   <translation>Estocagem</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Both</source>
   <translation>Soma</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/levels.py" />
   <source>Advised</source>
   <translation>Indicado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Routing against his formula for fixed routes.</source>
   <translation>Roteamento comparado à fórmula dele para rotas fixas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>± is a 95% confidence interval. A dashed line is the what-if.</source>
   <translation>± é um intervalo de confiança de 95%. A linha tracejada é a hipótese.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>The factor on delivery prices was set to {scale}: {share} cheaper in these runs.</source>
   <translation>O fator sobre os preços de entrega passou a {scale}: {share} mais barato nestas rodadas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Against Larson</source>
   <translation>Contra Larson</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>A delivery's price tells Plan week how much it is worth to fill a branch early. Tune for this network simulates higher and lower prices, and keeps the cheapest in the project.</source>
   <translation>O preço de uma entrega diz a Planejar semana quanto vale abastecer um cliente mais cedo. Calibrar para esta rede simula preços maiores e menores e guarda no projeto o de menor custo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Nothing is changed until every week has been simulated.</source>
   <translation>Nada é alterado até que todas as semanas tenham sido simuladas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>The present prices suit this network best. Nothing was changed.</source>
   <translation>Os preços atuais são os melhores para esta rede. Nada foi alterado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Routing</source>
   <translation>Roteamento</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Cost of the routes per 1,000 units.</source>
   <translation>Custo das rotas por 1.000 unidades.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>With emergencies</source>
   <translation>Com emergências</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Cost per 1,000 units.</source>
   <translation>Custo por 1.000 unidades.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Emergencies</source>
   <translation>Emergências</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Emergencies over planned visits.</source>
   <translation>Emergências em relação às visitas planejadas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>The share of the trips' room that is used. Over 100% uses the load reserve.</source>
   <translation>A fração usada do espaço das viagens. Acima de 100%, a reserva de carga também é usada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>After a simulation, its figures for each 1,000 units stand here.</source>
   <translation>Depois de uma simulação, os números por 1.000 unidades aparecem aqui.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/pages.py" />
   <source>Tune for this network</source>
   <translation>Calibrar para esta rede</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Driven every {period} PEs</source>
   <translation>Percorrida a cada {period} PEs</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Plan week keeps to the rounds</source>
   <translation>Planejar semana segue os roteiros</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Change the setting {name}</source>
   <translation>Alterar o parâmetro {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Rounds: {count}, driven every {shortest} to {longest} PEs.</source>
   <translation>Roteiros: {count}, feitos a cada {shortest} a {longest} PEs.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Show Larson's routes instead</source>
   <translation>Mostrar as rotas de Larson</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>To see the price, simulate the what-if.</source>
   <translation>Para ver o preço, simule a hipótese.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Where that suits the case</source>
   <translation>Quando convém ao caso</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Not at all</source>
   <translation>Nunca</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Closely</source>
   <translation>De perto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Strictly</source>
   <translation>À risca</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>Designing the rounds…</source>
   <translation>Montando os roteiros…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/rounds.py" />
   <source>No vehicle can serve a branch that has demand.</source>
   <translation>Nenhum veículo consegue atender um cliente que tenha demanda.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/table.py" />
   <source>Results of the simulation</source>
   <translation>Resultados da simulação</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>Rounds</source>
   <translation>Roteiros</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>Prices</source>
   <translation>Preços</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>Preparing…</source>
   <translation>Preparando…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>The data changed during the tuning, so its prices were not applied.</source>
   <translation>Os dados mudaram durante o ajuste, por isso os preços não foram aplicados.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>The year, before the last edit</source>
   <translation>O ano, antes da última edição</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>Fit the delivery prices by simulation, and keep them.</source>
   <translation>Ajustar os preços de entrega por simulação e guardá-los.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>Stopping…</source>
   <translation>Parando…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>Simulate</source>
   <translation>Simular</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>Simulated {done} of {count} weeks.</source>
   <translation>Semanas simuladas: {done} de {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/view.py" />
   <source>Stopped after {done} of {count} weeks.</source>
   <translation>Interrompida após {done} de {count} semanas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/words.py" />
   <source>The default search, run anew for each week.</source>
   <translation>A busca padrão, refeita a cada semana.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/words.py" />
   <source>Larson's fixed routes, each driven when its first branch is due.</source>
   <translation>As rotas fixas de Larson, cada uma percorrida quando vence seu primeiro cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/words.py" />
   <source>Reordering: each PE, good routes to the branches that are due, which top up their neighbours.</source>
   <translation>Repor: a cada PE, boas rotas até os clientes no prazo, que completam também os vizinhos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/words.py" />
   <source>Fixed rounds: the best that the planner can design, each with its period.</source>
   <translation>Roteiros fixos: os melhores que o planejador consegue montar, cada um com seu período.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/words.py" />
   <source>The initial solution and tabu search of 1992, with no look-ahead.</source>
   <translation>A solução inicial e a busca tabu de 1992, sem antecipação.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>One week's plan says little about the year. Say how you work today, and press Simulate: both ways are driven through the same weeks of demand.</source>
   <translation>O plano de uma semana diz pouco sobre o ano. Diga como você trabalha hoje e pressione Simular: as duas formas enfrentam as mesmas semanas de demanda.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>Plan week against {other}:</source>
   <translation>Planejar semana contra {other}:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>costs {money} a year more, or {share}.</source>
   <translation>custa {money} a mais por ano, ou {share}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>{name} year</source>
   <translation>{name} ano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>Nothing has been delivered in the weeks counted.</source>
   <translation>Nada foi entregue nas semanas contadas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>changes the cost by {share}, which could be chance.</source>
   <translation>muda o custo em {share}, o que pode ser acaso.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>saves {money} a year, or {share}.</source>
   <translation>poupa {money} por ano, ou {share}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>The report is in {name}.</source>
   <translation>O relatório está em {name}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>Distance a year</source>
   <translation>Distância por ano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>Export the report…</source>
   <translation>Exportar o relatório…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/simulation/year.py" />
   <source>The busiest month is {month}.</source>
   <translation>O mês mais movimentado é {month}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Can wait until after this week</source>
   <translation>Pode esperar até depois desta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Order {id}: {goods}, {days}</source>
   <translation>Pedido {id}: {goods}, {days}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Customers with another day or vehicle: {count}. See the call list.</source>
   <translation>Clientes com outro dia ou veículo: {count}. Veja a lista de ligações.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>{duration} h</source>
   <translation>{duration} h</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Load {load} of {room} ({capacity} less the reserve)</source>
   <translation>Carga {load} de {room} ({capacity} menos a reserva)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>{count} branches</source>
   <translation>{count} clientes</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Due by {pe}</source>
   <translation>Atender até {pe}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>On call, with no open order</source>
   <translation>Sob pedido, sem pedido em aberto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>every {days} days</source>
   <translation>a cada {days} dias</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>{start} to {end}</source>
   <translation>de {start} a {end}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Not used</source>
   <translation>Não usado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>No driver</source>
   <translation>Sem motorista</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Day off</source>
   <translation>Folga</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Costs {money} now</source>
   <translation>Custa {money} agora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>{now}, costs {money} later</source>
   <translation>{now}, custa {money} depois</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>{now}, saves {money} later</source>
   <translation>{now}, economiza {money} depois</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Load {load} of {room}</source>
   <translation>Carga {load} de {room}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Leaves {start}, back {end}</source>
   <translation>Sai às {start}, volta às {end}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Saves {money} now</source>
   <translation>Economiza {money} agora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Costs nothing now</source>
   <translation>Não custa nada agora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>{weight} of {most} kg</source>
   <translation>{weight} de {most} kg</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Driver: {name}</source>
   <translation>Motorista: {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Loads at {depot}</source>
   <translation>Carrega em {depot}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Due at once</source>
   <translation>Atender já</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Due this week</source>
   <translation>Vence nesta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>Can wait</source>
   <translation>Pode esperar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>every day</source>
   <translation>todo dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>every week</source>
   <translation>toda semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/display.py" />
   <source>from {day}</source>
   <translation>a partir de {day}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/document.py" />
   <source>The routes after the last PE have left the plan. Undo brings them back.</source>
   <translation>As rotas após o último PE saíram do plano. Desfazer as traz de volta.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Stops moved by Improve: {count}. Distance {km}. {cost}.</source>
   <translation>Paradas movidas por Melhorar: {count}. Distância {km}. {cost}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>{run}: initial plan</source>
   <translation>{run}: plano inicial</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>{run}: improved plan</source>
   <translation>{run}: plano melhorado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Routes planned: {count}, for {cost}.</source>
   <translation>Rotas planejadas: {count}, por {cost}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Initial against tabu</source>
   <translation>Inicial contra tabu</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>On hold, and running out: {count}. See Problems.</source>
   <translation>Suspensas e ficando sem estoque: {count}. Veja Problemas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Stopped, with the best plan so far.</source>
   <translation>Interrompido, com o melhor plano até agora.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Not everything fits: see Problems.</source>
   <translation>Nem tudo coube: veja Problemas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Broken rules mended: {count}.</source>
   <translation>Violações de regra corrigidas: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Shortfalls mended: {count}.</source>
   <translation>Faltas resolvidas: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>The search was dropped, because its data changed.</source>
   <translation>A busca foi abandonada, pois os dados mudaram.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Stopped before the search began. Nothing has changed.</source>
   <translation>Interrompido antes de a busca começar. Nada mudou.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Improve</source>
   <translation>Melhorar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Improve found nothing better, and moved no stop.</source>
   <translation>Melhorar não encontrou nada melhor e não moveu nenhuma parada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Problems remain, perhaps because of the locks.</source>
   <translation>Restam problemas, talvez por causa das travas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>No branch needs a delivery this week.</source>
   <translation>Nenhum cliente precisa de entrega nesta semana.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/state/planner.py" />
   <source>Count the latest tickets and readings</source>
   <translation>Considerar os últimos comprovantes e leituras</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/reader.py" />
   <source>The street map could not be read.</source>
   <translation>Não foi possível ler o mapa de ruas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/reader.py" />
   <source>Reading the street map {name}…</source>
   <translation>Lendo o mapa de ruas {name}…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>In place: {sure:,} · on their streets: {street:,} · to check: {doubtful:,} · not found: {missing:,}</source>
   <translation>No lugar: {sure:,} · na sua rua: {street:,} · a conferir: {doubtful:,} · não encontrados: {missing:,}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>It is &amp;right</source>
   <translation>Está &amp;certo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>&amp;Use these positions</source>
   <translation>&amp;Usar estas posições</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>Another spelling, or an address nearby</source>
   <translation>Outra grafia ou um endereço próximo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>Street &amp;maps…</source>
   <translation>&amp;Mapas de ruas…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>List &amp;all</source>
   <translation>Listar &amp;todos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>&amp;Search</source>
   <translation>&amp;Buscar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>Finding the addresses…</source>
   <translation>Procurando os endereços…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>Choose a place in the list or on the map to move it.</source>
   <translation>Escolha um local na lista ou no mapa para movê-lo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>Drag the ringed pin to where the truck stops.</source>
   <translation>Arraste o marcador circulado para onde o caminhão para.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>That was not found either.</source>
   <translation>Isso também não foi encontrado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>Click on the map where it is. If you do not, it waits in the middle of the map, marked as not found.</source>
   <translation>Clique no mapa onde ele fica. Se não clicar, ele aguarda no meio do mapa, marcado como não encontrado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review.py" />
   <source>Found: {place}.</source>
   <translation>Encontrado: {place}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review_list.py" />
   <source>You</source>
   <translation>Você</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review_list.py" />
   <source>Every address was found at its house.</source>
   <translation>Todos os endereços foram encontrados no número certo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/review_list.py" />
   <source>{how}, shared pin</source>
   <translation>{how}, ponto comum</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Download the .osm.pbf file of your region, free, from {site}, and drop it on this window. Of a whole state, only the part around your places is read.</source>
   <translation>Baixe de graça o arquivo .osm.pbf da sua região em {site} e solte-o nesta janela. De um estado inteiro, só é lida a parte ao redor dos seus lugares.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>One file gives streets, addresses and road distances, with no internet.</source>
   <translation>Um só arquivo dá ruas, endereços e distâncias por estrada, sem internet.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Nothing is sent until you give an address here. A tile server then learns which part of the map you look at, and a geocoder gets the addresses that the street map lacks, one each second. Read the provider's terms first.</source>
   <translation>Nada é enviado até você informar um endereço aqui. Então o servidor de imagens fica sabendo que parte do mapa você olha, e o geocodificador recebe os endereços que faltam no mapa de ruas, um por segundo. Leia antes os termos do provedor.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Streets and roads</source>
   <translation>Ruas e estradas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Street maps</source>
   <translation>Mapas de ruas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Choose a &amp;file…</source>
   <translation>Escolher &amp;arquivo…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Re&amp;move</source>
   <translation>&amp;Remover</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Off. For example, {address}</source>
   <translation>Desligado. Por exemplo, {address}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Kind of geocoder</source>
   <translation>Tipo de geocodificador</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Map &amp;tiles</source>
   <translation>&amp;Imagens do mapa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Their &amp;credit</source>
   <translation>&amp;Crédito delas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>On this computer</source>
   <translation>Neste computador</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Online</source>
   <translation>On-line</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>OpenStreetMap extracts</source>
   <translation>Extratos do OpenStreetMap</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Add a street map</source>
   <translation>Adicionar um mapa de ruas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>{name}, the part around the places</source>
   <translation>{name}, a parte ao redor dos lugares</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>{name}, to be read once it has places of yours</source>
   <translation>{name}, a ser lido quando tiver lugares seus</translation>
  </message>
  <message>
   <location filename="../../perv_gui/streets/sources.py" />
   <source>Address &amp;search</source>
   <translation>&amp;Busca de endereços</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/adding.py" />
   <source>Add a branch</source>
   <translation>Adicionar um cliente</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/adding.py" />
   <source>Add a vehicle</source>
   <translation>Adicionar um veículo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/adding.py" />
   <source>Add a driver</source>
   <translation>Adicionar um motorista</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/adding.py" />
   <source>Add a depot</source>
   <translation>Adicionar um depósito</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/adding.py" />
   <source>Add a product</source>
   <translation>Adicionar um produto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>All</source>
   <translation>Todos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>With a shortfall</source>
   <translation>Com falta</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>Not planned</source>
   <translation>Fora do plano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>On the day shown</source>
   <translation>No dia mostrado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>on call</source>
   <translation>sob pedido</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>{product}: {stock} of {capacity}</source>
   <translation>{product}: {stock} de {capacity}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>It has no reading yet, and counts as empty.</source>
   <translation>Ainda não tem leitura, e conta como vazia.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>Planned for {days}</source>
   <translation>Planejado para {days}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>* You set this deadline yourself.</source>
   <translation>* Este prazo foi definido por você.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>A grey figure is an estimate. Type over it to set your own.</source>
   <translation>Um valor em cinza é uma estimativa. Digite por cima para definir o seu.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/branches.py" />
   <source>An estimate. PEs since the last reading: {count}</source>
   <translation>Uma estimativa. PEs desde a última leitura: {count}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>Keep {name} out of this week</source>
   <translation>Deixar {name} fora desta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>Let {name} in</source>
   <translation>Readmitir {name} na semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>A branch on hold gets no delivery until you release it.</source>
   <translation>Um cliente suspenso não recebe entregas até ser liberado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>Put {name} on hold</source>
   <translation>Suspender {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>Release {name}</source>
   <translation>Liberar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>&amp;Hold</source>
   <translation>&amp;Suspender</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>&amp;Release</source>
   <translation>&amp;Liberar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>Let it into this &amp;week</source>
   <translation>Readmitir &amp;nesta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>Keep out of this &amp;week</source>
   <translation>Deixar &amp;fora desta semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>Next visit</source>
   <translation>Próxima visita</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>Last deliveries</source>
   <translation>Últimas entregas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card.py" />
   <source>From your file</source>
   <translation>Do seu arquivo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>over a year left</source>
   <translation>dura mais de um ano</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>days to empty: {days}</source>
   <translation>dias até esvaziar: {days}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>On hold: it gets no delivery until you release it.</source>
   <translation>Suspenso: não recebe entregas até ser liberado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>Closed: it gets no deliveries.</source>
   <translation>Encerrado: não recebe entregas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>Kept out of this week: no visit before {day}.</source>
   <translation>Fora desta semana: sem visita antes de {day}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>{day}, about {time}</source>
   <translation>{day}, por volta das {time}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>{goods} on vehicle {id}</source>
   <translation>{goods} no veículo {id}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>Due by {day}</source>
   <translation>Atender até {day}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>{share} full</source>
   <translation>{share} cheio</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>Done at {time}</source>
   <translation>Feita às {time}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>An estimate, from its level on {day}</source>
   <translation>Estimativa, a partir do nível de {day}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>Before today's delivery</source>
   <translation>Antes da entrega de hoje</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>None is planned.</source>
   <translation>Nenhuma está planejada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>The week is not planned yet.</source>
   <translation>A semana ainda não foi planejada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/card_facts.py" />
   <source>Its stock is not known.</source>
   <translation>O estoque não é conhecido.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/cells.py" />
   <source>Cost per mile</source>
   <translation>Custo por milha</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/cells.py" />
   <source>A percentage needs the capacity. Give that first.</source>
   <translation>Uma porcentagem precisa da capacidade. Informe-a primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/cells.py" />
   <source>“{value}” is taken as percent full. Write one up to 100%.</source>
   <translation>“{value}” é lido como porcentagem do tanque. Escreva até 100%.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/cells.py" />
   <source>holidays</source>
   <translation>feriados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/country.py" />
   <source>Region</source>
   <translation>Região</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/country.py" />
   <source>Any region</source>
   <translation>Qualquer região</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/country.py" />
   <source>Tick the days on which no truck goes out. They hold every year.</source>
   <translation>Marque os dias em que nenhum caminhão sai. Valem para todos os anos.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/country.py" />
   <source>{count} a year…</source>
   <translation>{count} por ano…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/country.py" />
   <source>None. Choose…</source>
   <translation>Nenhum. Escolher…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/country.py" />
   <source>They need a country and a first day.</source>
   <translation>É preciso informar o país e o primeiro dia.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>The K-factor that the history shows, with the base use that you gave.</source>
   <translation>O fator K que o histórico mostra, com o consumo base que você informou.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>A column of your own file, kept as text.</source>
   <translation>Uma coluna do seu arquivo, guardada como texto.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>Expected as the first PE to plan begins. The bar is its share of the capacity, and the tick is the safety stock. Type to enter a new reading.</source>
   <translation>Esperado no início do primeiro PE a planejar. A barra é a fração da capacidade, e o traço é o estoque de segurança. Digite para informar uma nova leitura.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>The last PE (delivery period) in which it should be served. Type a deadline of your own, or delete it to have it worked out again.</source>
   <translation>O último PE (período de entrega) em que deve ser atendido. Digite um prazo seu, ou apague-o para que volte a ser calculado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>How long the stock lasts at mean demand.</source>
   <translation>Quanto dura o estoque com a demanda média.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>What should still be left, over the minimum, when the critical PE ends.</source>
   <translation>O que ainda deve restar, acima do mínimo, quando termina o PE crítico.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>Learnt
K-factor</source>
   <translation>Fator K
aprendido</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>Days
left</source>
   <translation>Dura
(dias)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>PEs of
cover</source>
   <translation>Dura,
PEs</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>Safety
stock</source>
   <translation>Estoq.
de seg.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>Visit</source>
   <translation>Visita</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>The days on which the plan serves it.</source>
   <translation>Os dias em que o plano o atende.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>Due by
(critical PE)</source>
   <translation>Prazo
(PE crítico)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>Last reading</source>
   <translation>Última leitura</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/fields.py" />
   <source>In {unit}.</source>
   <translation>Em {unit}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/form.py" />
   <source>Use a day</source>
   <translation>Consumo por dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/form.py" />
   <source>Give the branch a capacity.</source>
   <translation>Informe a capacidade do cliente.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/form.py" />
   <source>forecast</source>
   <translation>previsto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>street and town, or only the town</source>
   <translation>rua e cidade, ou só a cidade</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>such as 08:00-17:00</source>
   <translation>como 08:00-17:00</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>such as 11:00-13:00</source>
   <translation>como 11:00-13:00</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>weekdays or dates</source>
   <translation>dias da semana ou datas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>such as 6000 4000 4000</source>
   <translation>como 6000 4000 4000</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>or its compartments' sum</source>
   <translation>ou a soma dos compartimentos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>Who and where</source>
   <translation>Quem e onde</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>Visits</source>
   <translation>Visitas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>Working day</source>
   <translation>Jornada</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>Costs</source>
   <translation>Custos</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>Working time</source>
   <translation>Tempo de trabalho</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>More</source>
   <translation>Mais</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/groups.py" />
   <source>More on its stock</source>
   <translation>Mais sobre o estoque</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/model.py" />
   <source>Change {column} of {name}</source>
   <translation>Alterar {column} de {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/model.py" />
   <source>Paste</source>
   <translation>Colar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/model.py" />
   <source>Remove {count} rows</source>
   <translation>Remover {count} linhas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/model.py" />
   <source>Add a row</source>
   <translation>Adicionar uma linha</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/model.py" />
   <source>Remove {name}</source>
   <translation>Remover {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/orders.py" />
   <source>order {id}</source>
   <translation>pedido {id}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/orders.py" />
   <source>The day on which the plan serves it.</source>
   <translation>O dia em que o plano o atende.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/orders.py" />
   <source>There are no open orders. Press + to take one.</source>
   <translation>Não há pedidos em aberto. Pressione + para registrar um.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/orders.py" />
   <source>Change or place it…</source>
   <translation>Alterar ou encaixar…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>{listed:,} of {total:,}</source>
   <translation>{listed:,} de {total:,}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Take an order from the branch that you selected or searched for</source>
   <translation>Registrar um pedido do cliente selecionado ou pesquisado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Search</source>
   <translation>Busca</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Remove the rows</source>
   <translation>Remover as linhas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Full width</source>
   <translation>Expandir</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Every column, across the whole window (Shift+F11)</source>
   <translation>Todas as colunas, em toda a janela (Shift+F11)</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Table</source>
   <translation>Tabela</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>No row matches.</source>
   <translation>Nenhuma linha encontrada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>This table is empty. Press + to add a row.</source>
   <translation>Esta tabela está vazia. Clique em + para adicionar uma linha.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Copy</source>
   <translation>Copiar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Copy the table, with its header</source>
   <translation>Copiar a tabela, com o cabeçalho</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Clear cells</source>
   <translation>Limpar as células</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Which branches to list</source>
   <translation>Quais clientes listar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Name or phone</source>
   <translation>Nome ou telefone</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Any words of a branch, or its phone. Enter opens the first.</source>
   <translation>Quaisquer palavras de um cliente, ou o telefone. Enter abre o primeiro.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Add a twin tank</source>
   <translation>Adicionar um tanque gêmeo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Add the product {product}</source>
   <translation>Adicionar o produto {product}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Remove the selected rows</source>
   <translation>Remover as linhas selecionadas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Rules</source>
   <translation>Regras</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Select the rows to remove first.</source>
   <translation>Antes, selecione as linhas a remover.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>Open its form</source>
   <translation>Abrir a ficha</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/pages.py" />
   <source>A row for each product</source>
   <translation>Uma linha por produto</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/panel.py" />
   <source>Depots, drivers and the other tables</source>
   <translation>Depósitos, motoristas e as outras tabelas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/paste.py" />
   <source>The {rows} × {columns} cells do not fit from here. To match rows by id, or to add rows, copy them with a header that has an id column.</source>
   <translation>As {rows} × {columns} células não cabem a partir daqui. Para associar as linhas pelo código, ou acrescentar linhas, copie-as com um cabeçalho que tenha a coluna do código.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/paste.py" />
   <source>This column is worked out, and cannot be changed.</source>
   <translation>Esta coluna é calculada e não pode ser alterada.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/paste.py" />
   <source>The clipboard does not hold a table.</source>
   <translation>A área de transferência não contém uma tabela.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/paste.py" />
   <source>Pasted row {row}: {fault}</source>
   <translation>Linha colada {row}: {fault}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/placing.py" />
   <source>“{address}” is on no street map, and the list of towns lacks villages. Type its latitude and longitude, or name a town nearby and then move it on the map.</source>
   <translation>“{address}” não está em nenhum mapa de ruas, e a lista de cidades não traz vilarejos. Digite a latitude e a longitude, ou informe uma cidade próxima e depois mova o local no mapa.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/placing.py" />
   <source>Give its address or its town, or its latitude and longitude.</source>
   <translation>Informe o endereço ou a cidade, ou a latitude e a longitude.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/placing.py" />
   <source>“{address}” may be {place}, but that is a guess. Add its town and state, or type its latitude and longitude.</source>
   <translation>“{address}” pode ser {place}, mas é só um palpite. Acrescente a cidade e o estado, ou digite a latitude e a longitude.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/problems.py" />
   <source>There is no plan yet.</source>
   <translation>Ainda não há plano.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/problems.py" />
   <source>No problems: every due branch is served and every rule is kept.</source>
   <translation>Sem problemas: todo cliente obrigatório é atendido e todas as regras são cumpridas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/problems.py" />
   <source>Impossible</source>
   <translation>Impossível</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/record_dialog.py" />
   <source>Add</source>
   <translation>Adicionar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/record_dialog.py" />
   <source>Save</source>
   <translation>Salvar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/record_dialog.py" />
   <source>Keep what you typed?</source>
   <translation>Manter o que você digitou?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/record_dialog.py" />
   <source>Add {name}</source>
   <translation>Adicionar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/record_dialog.py" />
   <source>Change {name}</source>
   <translation>Alterar {name}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/record_dialog.py" />
   <source>{name} is at its town's centre. Right-click its true place to move it.</source>
   <translation>{name} está no centro da cidade. Para mover, clique com o botão direito no lugar certo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/record_dialog.py" />
   <source>Discard</source>
   <translation>Descartar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/settings.py" />
   <source>Local habits</source>
   <translation>Costumes locais</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/settings.py" />
   <source>Expert settings</source>
   <translation>Parâmetros avançados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/tables/settings.py" />
   <source>Research</source>
   <translation>Pesquisa</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/actions.py" />
   <source>Say what time it is and what is done, and replan after a breakdown or run-out</source>
   <translation>Informe a hora e o que já foi feito, e replaneje após uma quebra ou falta</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/actions.py" />
   <source>&amp;Now…</source>
   <translation>&amp;Agora…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/actions.py" />
   <source>Call &amp;list…</source>
   <translation>&amp;Lista de ligações…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/actions.py" />
   <source>&amp;Close the week…</source>
   <translation>&amp;Fechar a semana…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/actions.py" />
   <source>Call &amp;list ({count} moved)…</source>
   <translation>&amp;Lista de ligações (mudaram: {count})…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/actions.py" />
   <source>The plan has just changed. Please begin again.</source>
   <translation>O plano acaba de mudar. Comece de novo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Old vehicle</source>
   <translation>Veículo anterior</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Is now</source>
   <translation>Agora é</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>New vehicle</source>
   <translation>Novo veículo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>What changed</source>
   <translation>O que mudou</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Nothing is left to do on it. Take it back.</source>
   <translation>Não resta nada a fazer nele. Recolha-o.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>A new sheet. Stops: {count}.</source>
   <translation>Romaneio novo. Paradas: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Its order, hours, quantities or driver.</source>
   <translation>A sequência, os horários, as quantidades ou o motorista.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Call list</source>
   <translation>Lista de ligações</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Who moved</source>
   <translation>Quem mudou</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Changed sheets</source>
   <translation>Romaneios alterados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Stops added: {count}.</source>
   <translation>Paradas incluídas: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/call_tables.py" />
   <source>Stops taken off: {count}.</source>
   <translation>Paradas retiradas: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>{name} changed sheets</source>
   <translation>{name} romaneios alterados</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>No stops are planned on this day.</source>
   <translation>Não há paradas planejadas neste dia.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Nobody has another day or vehicle.</source>
   <translation>Ninguém mudou de dia nem de veículo.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>No sheet has changed.</source>
   <translation>Nenhum romaneio mudou.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Export…</source>
   <translation>Exportar…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Print the changed sheets…</source>
   <translation>Imprimir os romaneios alterados…</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Arrival windows to tell the customers.</source>
   <translation>Janelas de chegada para informar aos clientes.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>A day's calls</source>
   <translation>Ligações do dia</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Who moved ({count})</source>
   <translation>Quem mudou ({count})</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Rows copied: {count}.</source>
   <translation>Linhas copiadas: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Exported {name}.</source>
   <translation>{name} exportado.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Since the sheets were printed, on {day} at {time}.</source>
   <translation>Desde a impressão dos romaneios, em {day} às {time}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>No sheets were printed, so this is since the first replan.</source>
   <translation>Nenhum romaneio foi impresso; isto vale desde o primeiro replanejamento.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/calls.py" />
   <source>Once you print the drivers' sheets, changes are listed here.</source>
   <translation>Depois que você imprimir os romaneios de entrega, as mudanças aparecem aqui.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/deliveries.py" />
   <source>No deliveries were planned up to here.</source>
   <translation>Nenhuma entrega foi planejada até aqui.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/deliveries.py" />
   <source>{branch} has a ticket. It can be corrected in History, once it is there.</source>
   <translation>{branch} tem um comprovante. Ele poderá ser corrigido no Histórico, quando estiver lá.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/deliveries.py" />
   <source>Untick it if the branch had room for more than it got. A quantity far under the plan unticks it.</source>
   <translation>Desmarque se o cliente tinha espaço para mais do que recebeu. Uma quantidade muito abaixo do plano desmarca sozinha.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/deliveries.py" />
   <source>Time</source>
   <translation>Hora</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/deliveries.py" />
   <source>Paste one column of quantities, no longer than this list.</source>
   <translation>Cole uma só coluna de quantidades, que não seja maior que esta lista.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>Tickets that you import later take the place of these figures.</source>
   <translation>Os comprovantes que você importar depois substituem estes valores.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>Discard what you have entered here?</source>
   <translation>Descartar o que você informou aqui?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>Correct the quantities to those really delivered: type over them, or paste a column. Press Delete on stops that were not made.</source>
   <translation>Corrija as quantidades para as realmente entregues: digite por cima ou cole uma coluna. Tecle Delete nas paradas que não foram feitas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>The week is in History, at {cost}. Import any new readings and orders, then press Plan week.</source>
   <translation>A semana está no Histórico, a {cost}. Importe as leituras e os pedidos novos e pressione Planejar semana.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>Deliveries with a ticket: {count}. Stops with none, which count as not made: {missed}. A ticket that comes later still counts.</source>
   <translation>Entregas com comprovante: {count}. Paradas sem comprovante, que contam como não feitas: {missed}. Um comprovante que chegar depois ainda conta.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>Deliveries with a ticket: {count}.</source>
   <translation>Entregas com comprovante: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>Close the week</source>
   <translation>Fechar a semana</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>The next week begins on:</source>
   <translation>A próxima semana começa em:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>The plan did not provide for the days in between, so branches may run out. If no vehicle works then, enter them as Days off in Settings.</source>
   <translation>O plano não previu os dias do intervalo, e clientes podem ficar sem estoque. Se nenhum veículo trabalha neles, informe-os como dias de folga em Parâmetros.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>The date of PE 1:</source>
   <translation>A data do PE 1:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>Go back</source>
   <translation>Voltar</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/dialogs.py" />
   <source>What was driven</source>
   <translation>O que foi executado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>{vehicle} stands still until {time}</source>
   <translation>{vehicle} fica parado até {time}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>{driver} is off {span}</source>
   <translation>{driver} está ausente {span}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Keep the routes</source>
   <translation>Manter as rotas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>A broken vehicle's stops are left unplanned. A branch that ran out is filled by an emergency delivery, outside the plan.</source>
   <translation>As paradas de um veículo quebrado ficam sem plano. Um cliente que ficou sem estoque é abastecido por uma entrega de emergência, fora do plano.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Correct the routes</source>
   <translation>Corrigir as rotas</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>The other stops keep their day and vehicle where they can. A stop is added only for a branch that needs it.</source>
   <translation>As demais paradas mantêm o dia e o veículo sempre que possível. Só se acrescenta parada para um cliente que precise dela.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Plan the rest again</source>
   <translation>Planejar o resto de novo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Plan the rest afresh, together with next week. Only your locks hold.</source>
   <translation>Planejar o resto do zero, junto com a próxima semana. Só as suas travas são mantidas.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Which vehicle?</source>
   <translation>Qual veículo?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Which driver?</source>
   <translation>Qual motorista?</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Is off</source>
   <translation>Está ausente</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Back on the road at</source>
   <translation>Volta a rodar às</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>What happened</source>
   <translation>O que aconteceu</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Broke down</source>
   <translation>Quebrou</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Ran out</source>
   <translation>Ficou sem estoque</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>For how long</source>
   <translation>Por quanto tempo</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>only until</source>
   <translation>só até</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>for {count} days, today included</source>
   <translation>por {count} dias, contando hoje</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>{vehicle} is out {span}</source>
   <translation>{vehicle} fica parado {span}</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>{branch} ran out</source>
   <translation>{branch} ficou sem estoque</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>for the rest of today</source>
   <translation>pelo resto de hoje</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>for the rest of this PE</source>
   <translation>pelo resto deste PE</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>If something went wrong</source>
   <translation>Se algo deu errado</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>What to do</source>
   <translation>O que fazer</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Choose a vehicle from the list.</source>
   <translation>Escolha um veículo da lista.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Choose a driver from the list.</source>
   <translation>Escolha um motorista da lista.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Choose a branch from the list.</source>
   <translation>Escolha um cliente da lista.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>for {count} PEs</source>
   <translation>por {count} PEs</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/events.py" />
   <source>Remove</source>
   <translation>Remover</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/now.py" />
   <source>The stops up to then are ticked as done. Correct the ticks, and type over any quantity that differs.</source>
   <translation>As paradas até essa hora estão marcadas como feitas. Corrija as marcas e digite por cima da quantidade que for diferente.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/now.py" />
   <source>Go on from here</source>
   <translation>Seguir daqui</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/now.py" />
   <source>It is now:</source>
   <translation>Agora é:</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/now.py" />
   <source>{day}, {time}. Stops done today: {count}.</source>
   <translation>{day}, {time}. Paradas feitas hoje: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/week/now.py" />
   <source>Replanned. Shortfalls: {count}.</source>
   <translation>Replanejado. Faltas: {count}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/widgets/choosers.py" />
   <source>If you replace it, all its sheets, columns and formulas are lost.</source>
   <translation>Se você a substituir, todas as abas, colunas e fórmulas dela se perdem.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/widgets/choosers.py" />
   <source>There is a workbook {name} already.</source>
   <translation>Já existe uma planilha {name}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/widgets/messages.py" />
   <source>… and {count} more, in the details.</source>
   <translation>… e mais {count}, nos detalhes.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/widgets/refusal.py" />
   <source>Further faults: {count:,}.</source>
   <translation>Outros erros: {count:,}.</translation>
  </message>
  <message>
   <location filename="../../perv_gui/widgets/refusal.py" />
   <source>Nothing was changed.</source>
   <translation>Nada foi alterado.</translation>
  </message>
 </context>
</TS>
