def parts(n, most):
    if n == 0:
        return 1
    if n < 0 or most == 0:
        return 0
    return parts(n - most, most) + parts(n, most - 1)


def main():
    sieve = [0] * 60001
    for k in range(2, 60001):
        if sieve[k] == 0:
            for m in range(2 * k, 60001, k):
                sieve[m] += 1
    print(parts(42, 42), sum(sieve))


main()
