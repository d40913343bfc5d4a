/* From an order to its contract, and to the tables that the BLHA entry points read. */
#ifndef EMIT_CONTRACT_H
#define EMIT_CONTRACT_H

#include "describe/order.h"
#include "support/text.h"

/* Refuses the lines that only planning shows to be beyond cutler. */
void order_admit(Order *order);
void emit_contract(const Order *order, const OrderOptions *options, Text *contract);

/* The descriptions that serve an order. */
typedef struct {
    DescriptionFile file;
    int *entries; /* of each channel in the library, or -1 */
} OrderPlan;

OrderPlan order_plan(const Order *order);
void order_plan_free(OrderPlan *plan);

/* The C file that defines blha_agreed. */
void emit_agreement(const Order *order, const OrderPlan *plan, const char *contract, Text *source);

#endif
