"""An ATS-245-DC at unit 7, as raw tables from its manual. Takes tcp, rtu-over-tcp or a serial port, and prints its link."""
import asyncio
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.other_message import ReportSlaveIdRequest, ReportSlaveIdResponse
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer

IDENTITY = b"\x5a\xff\x00\x0a\x00\x18KUTAI Electronics\0ATS-245-DC\0PY0001\x0018.04\0PY0002\x0001.01\0"
ReportSlaveIdRequest.execute = lambda self, context=None: ReportSlaveIdResponse(IDENTITY)


def table(size, values):
    return ModbusSequentialDataBlock(0, [values.get(address, 0) for address in range(size)])


async def serve(kind):
    unit = ModbusSlaveContext(
        co=table(4, {1: 1}),
        di=table(31, {0: 1, 1: 1, 11: 1, 17: 1, 23: 1}),
        ir=table(8, {0: 2215, 1: 2208, 2: 2199, 3: 599}),
        hr=table(35, {1: 1, 3: 45}),
        zero_mode=True,
    )
    context = ModbusServerContext({7: unit}, single=False)
    if kind.startswith("/"):
        server = ModbusSerialServer(context, ModbusRtuFramer, port=kind, baudrate=9600)
        await server.start()
        print(f"serial://{kind}", flush=True)
    else:
        server = ModbusTcpServer(context, ModbusSocketFramer if kind == "tcp" else ModbusRtuFramer, address=("127.0.0.1", 0))
        serving = asyncio.create_task(server.serve_forever())
        await asyncio.wait([serving, server.serving], return_when=asyncio.FIRST_COMPLETED)
        print(f"{kind}://127.0.0.1:{server.server.sockets[0].getsockname()[1]}", flush=True)
    await asyncio.Event().wait()


asyncio.run(serve(sys.argv[1]))
