"""Combined footings, strips and rafts; sliding, settlement and buoyancy; basement walls."""
