# binding.py
from ctypes import CDLL, CFUNCTYPE, POINTER, Structure, byref, sizeof
from ctypes import c_char_p, c_int, c_size_t, c_uint, c_uint64, c_void_p
from threading import Thread

OK, CLOSED = 0, 7  # of logfunnel_status
OLDEST_FIRST, WITH_VALUES, FOREVER = 1, 1, 2**64 - 1


class Entry(Structure):
    _fields_ = [(name, c_uint64) for name in ("id", "priority", "second", "value")]


DropFunction = CFUNCTYPE(None, c_void_p, Entry)


class Config(Structure):  # as far as the last field that this program sets
    _fields_ = [("struct_size", c_size_t), ("order", c_int), ("expected_size", c_size_t),
                ("max_size", c_size_t), ("levels", c_uint), ("threads", c_uint),
                ("locality_bits", c_uint), ("seed", c_uint64), ("allocator", c_void_p),
                ("ties", c_int), ("flags", c_uint), ("on_drop", DropFunction)]


lib = CDLL("liblogfunnel.so.0")
lib.logfunnel_create.argtypes = [POINTER(Config), POINTER(c_void_p)]
lib.logfunnel_push_value.argtypes = [c_void_p, c_uint64, c_uint64, POINTER(c_uint64)]
lib.logfunnel_remove.argtypes = [c_void_p, c_uint64, POINTER(c_uint64)]
lib.logfunnel_pop_entry.argtypes = [c_void_p, c_uint64, POINTER(Entry)]
lib.logfunnel_close.argtypes = lib.logfunnel_destroy.argtypes = [c_void_p]
lib.logfunnel_destroy.restype = None
lib.logfunnel_strerror.restype = c_char_p

queue = c_void_p()
names = ["mail", "report", "backup"]  # a value is an index into this list


def check(status: int) -> None:
    if status != OK:
        raise RuntimeError(lib.logfunnel_strerror(status).decode())


def submit(priority: int, name: str) -> int:
    job_id = c_uint64()
    check(lib.logfunnel_push_value(queue, priority, names.index(name), byref(job_id)))
    return job_id.value


def work() -> None:
    job = Entry()
    while (status := lib.logfunnel_pop_entry(queue, FOREVER, byref(job))) != CLOSED:
        check(status)
        print("ran", names[job.value])


on_drop = DropFunction(lambda _, entry: print("dropped", names[entry.value]))  # outlives the queue
config = Config(struct_size=sizeof(Config), ties=OLDEST_FIRST, flags=WITH_VALUES, on_drop=on_drop)
check(lib.logfunnel_create(byref(config), byref(queue)))

submit(5, "mail")
report = submit(5, "report")
submit(9, "backup")
check(lib.logfunnel_remove(queue, report, None))

worker = Thread(target=work)
worker.start()
check(lib.logfunnel_close(queue))
worker.join()
lib.logfunnel_destroy(queue)
