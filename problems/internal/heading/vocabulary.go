package heading

import "strings"

// vocabulary lists the phrases of each kind. Case, accents and the marks between
// words make no difference; here a hyphen joins the words of a phrase.
var vocabulary = map[Kind]string{
	Job: `j i job jobs job-id job-no job-nr job-number job-num order orders order-id order-no work-order wo po mo
		production-order task tasks item items part parts product products article sku lot batch ticket piece model
		sales-order customer-order purchase-order shop-order job-card job-ticket workpiece project ref reference code key serial barcode
		auftrag aufträge auftragsnummer auftragsnr auftrag-nr fertigungsauftrag artikel artikelnummer artikelnr teil
		teilenummer produkt werkstück los charge tâche tâches travail commande ordre of pièce produit référence
		trabajo trabajos tarea tareas pedido orden pieza producto código tarefa trabalho ordem peça produto lote
		lavoro commessa ordine prodotto articolo codice opdracht taak ordernummer zadanie zadania zlecenie zamówienie
		część wyrób detal zakázka úloha výrobek jobb työ tilaus iş sipariş ürün pekerjaan
		заказ работа задание деталь изделие партия артикул ジョブ 注文 製品 品番 工件 作业 订单 产品 任务 작업 주문 제품`,
	Name: `name names job-name label title description designation bezeichnung benennung nom libellé nombre
		descripción nome descrição descrizione naam omschrijving nazwa název navn namn nimi
		название наименование имя 名前 名称 品名 이름`,
	Counter: `# n id ids no nr num number index idx row line-no s-no sr-no sl-no seq sequence position pos rank
		identifier unnamed-0 nummer numer lfd-nr numéro numero nº lp l-p číslo sıra номер 番号 序号 编号 번호`,
	Machine: `machine machines mach mc m-c machine-id machine-name station stations workstation work-centre work-center
		resource equipment processor department dept work-cell maschine maschinen arbeitsplatz anlage poste máquina máquinas maq estación
		macchina macchine maszyna maszyny stanowisko stroj maskin kone makine mesin
		станок машина оборудование 機械 設備 机器 设备 기계 설비`,
	Stage: `stage stages step steps operation operations op process phase arbeitsgang vorgang schritt stufe étape
		etapa operación operação proceso processo fase operazione operacja etap операция этап 工程 工序 공정`,
	Time: `p t pt pij time times duration durations processing processing-time processing-times process-time proc-time
		proc proc-times std-time standard-time run-time cycle-time operation-time minutes mins hours hrs seconds value
		zeit dauer bearbeitungszeit minuten stunden temps durée tiempo duración tempo duração durata tijd duur czas
		čas tid aika süre waktu время длительность 時間 加工時間 时间 加工时间 시간`,
	Station: `saw sawing cut cutting drill drilling mill milling lathe turning grind grinding weld welding paint painting
		assembly assembling pack packing packaging polish polishing sanding bending press pressing coating drying
		washing printing folding binding mixing baking oven casting inspection testing finishing deburring weighing
		sew sewing stitching ironing cnc laser punch punching stamping forging moulding molding mould-release mold-release
		machining boring honing hardening plating curing spraying cleaning soldering filling sealing labelling labeling
		wrapping picking qc qa check coat release-agent due-diligence
		sägen bohren fräsen drehen schleifen schweißen lackieren montage verpacken découpe perçage soudure peinture
		emballage corte soldadura pintura montaje taglio saldatura cięcie spawanie malowanie toczenie резка сварка`,
	Due: `d dj di dd due due-date due-dates due-time duedate deadline deadlines delivery-date deliver-by ship-by
		ship-date promised promise-date need-by needed-by required-by required-date finish-by complete-by latest-finish latest-end latest-completion target-date
		termin liefertermin lieferdatum endtermin fälligkeit fälligkeitsdatum fällig faellig faelligkeit frist
		échéance délai date-limite date-de-livraison date-d-échéance fecha-de-entrega fecha-entrega fecha-límite
		vencimiento plazo plazo-de-entrega prazo prazo-de-entrega data-de-entrega vencimento scadenza
		data-di-consegna data-consegna leverdatum vervaldatum termin-realizacji termin-wykonania termin-dostawy
		leveransdatum eräpäivä teslim-tarihi срок срок-сдачи дедлайн 納期 期限 交期 交货期 截止时间 납기`,
	Release: `r rj ri rel release releases released release-date release-dates release-time release-times ready ready-time
		ready-date ready-at arrival arrivals arrives available available-from availability earliest earliest-start
		material-release material-ready material-available start-after not-before freigabe freigabezeit freigabetermin frühester-start bereit verfügbar verfügbar-ab ankunft
		disponibilité date-de-disponibilité arrivée liberación fecha-de-liberación llegada disponible liberação
		chegada rilascio arrivo vrijgave gotowość dostępność поступление готовность 到着 到达时间 释放时间`,
	Weight: `w wj wi wt wgt weight weights weighting weight-factor importance penalty tardiness-weight penalty-weight
		customer-weight priority-weight tardiness-penalty late-penalty gewicht gewichtung wichtigkeit poids pondération peso
		ponderación waga váha vikt paino ağırlık вес важность 重み 权重 가중치`,
	Priority: `priority priorities customer-priority prio urgency priorität prioritaet priorité prioridad prioridade priorità
		prioriteit priorytet priorita prioritet öncelik приоритет 優先度 优先级 우선순위`,
	Setup: `setup setups set-up setup-time setup-times changeover changeover-time rüstzeit ssd`,
	Route: `route routing machine-order machine-sequence maschinenfolge gamme ruta`,
	Start: `start starts start-time end end-time finish-time completion-time`,
	Total: `total totals sum sums subtotal grand-total overall σ summe gesamt gesamtzeit gesamtsumme insgesamt
		zwischensumme somme totaux suma soma totale somma totaal razem łącznie ogółem celkem summa totalt yhteensä
		toplam jumlah итого всего сумма 合計 計 合计 总计 합계`,
	Summary: `average avg mean min minimum max maximum mittelwert durchschnitt moyenne promedio media średnia среднее 平均`,
	Quantity: `quantity quantities qty amount count units pieces pcs batch-size lot-size volume demand menge anzahl stück stückzahl
		losgröße quantité cantidad quantidade quantità aantal ilość sztuk množství adet количество 数量 수량`,
	Family: `family families product-family setup-family setup-group changeover-family changeover-group
		familie produktfamilie rüstgruppe famille familia famiglia`,
	Status: `status`,
	Other: classes + constraints + results + `note notes comment comments remark remarks customer client supplier owner
		size length width height thickness diameter mass price cost costs
		revenue profit margin date year month week zip phone
		order-value capacity utilisation utilization efficiency kapazität auslastung
		bemerkung bemerkungen kommentar kunde kundennummer preis kosten datum remarque remarques commentaire
		prix coût cliente notas observaciones precio costo coste preço custo prezzo uwagi klient cena koszt
		примечание клиент цена 備考 顧客 备注 客户 비고`,
}

// These are among the phrases of Other.
const (
	classes     = `colour color farbe material type category group class `
	constraints = `operator shift rush urgent `
	results     = `tardiness lateness slack leadtime `
)

var classWords, constraintWords, resultWords = setOf(classes), setOf(constraints), setOf(results)

// kinds holds the vocabulary by phrase, spelled as split spells it.
var kinds = func() map[string]Kind {
	byPhrase := map[string]Kind{}
	for kind := Job; kind <= Other; kind++ {
		for phrase := range strings.FieldsSeq(vocabulary[kind]) {
			byPhrase[strings.Join(split(phrase), "")] = kind
		}
	}
	return byPhrase
}()

// fillers add nothing to the meaning of a heading that has other words.
var fillers = setOf(`the of on at in per for de du la del di da do time date datum fecha`)

// otherUnits are the units of things other than time.
var otherUnits = setOf(`kg lb lbs gram grams tonnes tons cm eur usd gbp pcs`)

// grades may follow a weight or a priority without changing what it is.
var grades = setOf(`level factor value score class coefficient`)

// hints are words that suggest a kind without being a heading of it.
var hints = map[string]Kind{
	"delivery": Due, "dispatch": Due, "target": Due, "latest": Due, "promise": Due, "required": Due, "needed": Due, "by": Due,
	"late": Weight, "cost": Weight,
}
